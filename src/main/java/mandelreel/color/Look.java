package mandelreel.color;

/**
 * All that decides how one frame turns samples into colors: a style, exposed for the frame's
 * counts.
 *
 * @param sensitivity counts from the palette's start to its end, or in one cycle
 * @param baseline the count at the palette's start
 * @param shoulder {@link Shoulder#NONE} with a cyclic palette
 */
public record Look(Style style, double sensitivity, double baseline, Shoulder shoulder) {
  /** The place of a count on the palette. */
  public double place(double count) {
    return unshifted(count) + phase();
  }

  double unshifted(double count) {
    return shoulder.apply(linear(count));
  }

  /** The place of a count without shoulder or phase. */
  double linear(double count) {
    return (count - baseline) / sensitivity;
  }

  /** Only a cyclic palette can be shifted. */
  double phase() {
    return style.palette().cyclic() ? style.get(Dial.PHASE) : 0;
  }
}
