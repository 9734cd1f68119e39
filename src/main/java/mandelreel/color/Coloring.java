package mandelreel.color;

/**
 * How one frame turns counts into colors.
 *
 * @param interior 0xRRGGBB
 * @param phase cycles by which a cyclic palette is shifted
 */
public record Coloring(
    Palette palette, int interior, double sensitivity, double baseline, double phase) {

  /** The place of a count on the palette. */
  public double place(double count) {
    double v = (count - baseline) / sensitivity;
    return palette.cyclic() ? v + phase : v;
  }

  /** The color of a point that escaped, as 0xRRGGBB. */
  public int rgb(double count) {
    return palette.rgb(place(count));
  }
}
