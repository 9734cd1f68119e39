package mandelreel.color;

/**
 * All that decides how one frame turns samples into colors: a style, exposed for the frame's
 * counts.
 *
 * @param sensitivity counts from the palette's start to its end, or in one cycle
 * @param baseline the count at the palette's start
 */
public record Look(Style style, double sensitivity, double baseline) {
  /** The place of a count on the palette. */
  public double place(double count) {
    double v = (count - baseline) / sensitivity;
    return style.palette().cyclic() ? v + style.get(Dial.PHASE) : v;
  }
}
