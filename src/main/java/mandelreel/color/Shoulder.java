package mandelreel.color;

/**
 * Compresses the bright end of a palette that ends, as the shoulder of a film's curve does. Counts
 * have a long tail, so a straight line either burns out the highest ones or leaves the rest dark.
 *
 * <p>Places up to the knee stay. A place that is d beyond it moves to {@code sqrt(w^2 + 2wd) - w}
 * beyond it: a square root, which joins the straight part without a corner.
 *
 * @param width w; the smaller, the stronger. It is infinite for no shoulder.
 */
public record Shoulder(double knee, double width) {
  public static final Shoulder NONE = new Shoulder(1, Double.POSITIVE_INFINITY);

  /** Where the highlights are brought to, which leaves room for the few counts above them. */
  public static final double HIGHLIGHT_PLACE = 0.9;

  /** The knee lies this low to leave room for the structure of a bright shape. */
  private static final double LOWEST_KNEE = 0.4;

  /** Under a longer tail than this it rises, since the glow around the set would otherwise fade. */
  private static final double LONG_TAIL = 2.5;

  private static final double KNEE_RISE = 0.2;

  /** A wider shoulder moves no color by half a level, and would lose precision in floats. */
  private static final double WIDEST = 200;

  /** The shoulder that brings a place down to {@link #HIGHLIGHT_PLACE}, if it lies beyond. */
  public static Shoulder forHighlightsAt(double place) {
    double knee = LOWEST_KNEE + KNEE_RISE * (1 - LONG_TAIL / Math.max(LONG_TAIL, place));
    double room = HIGHLIGHT_PLACE - knee;
    double width = room * room / (2 * (place - HIGHLIGHT_PLACE));
    return width > 0 && width < WIDEST ? new Shoulder(knee, width) : NONE;
  }

  public boolean isNone() {
    return width == Double.POSITIVE_INFINITY;
  }

  public double apply(double place) {
    return place <= knee || isNone()
        ? place
        : knee + Math.sqrt(width * (width + 2 * (place - knee))) - width;
  }
}
