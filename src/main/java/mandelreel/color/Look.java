package mandelreel.color;

import mandelreel.color.palette.Palette;
import org.jspecify.annotations.Nullable;

/**
 * All that decides how one frame turns samples into colors: a style, exposed for the frame's
 * counts.
 *
 * @param sensitivity counts from the palette's start to its end, or in one cycle
 * @param baseline the count at the palette's start
 * @param shoulder {@link Shoulder#NONE} with a cyclic palette or a transfer
 * @param fade null unless the palette is giving way to another
 */
public record Look(
    Style style, double sensitivity, double baseline, Shoulder shoulder, @Nullable Fade fade) {
  /**
   * A share, from 0 to 1, of another palette's colors. It comes with a look of its own, since a
   * cyclic palette is exposed differently from one that ends.
   */
  public record Fade(Look to, double share) {}

  public Look(Style style, double sensitivity, double baseline, Shoulder shoulder) {
    this(style, sensitivity, baseline, shoulder, null);
  }

  /** The place of a count on the palette, if no transfer bends it. */
  public double place(double count) {
    return unshifted(count) + phase();
  }

  /** The least change of count that may change red, green or blue by one level. */
  public double countsPerLevel() {
    double steepness = steepness(style.palette()) * style.transfer().steepness();
    double own = style.coloring() == Coloring.COUNT ? sensitivity / steepness : Integer.MAX_VALUE;
    return fade == null ? own : Math.min(own, fade.to().countsPerLevel());
  }

  /** Whether colors change without jumps. */
  public boolean continuous() {
    return style.palette().continuous() && (fade == null || fade.to().continuous());
  }

  /** The most levels by which a channel changes per unit. Wide steps even out rounding. */
  private static double steepness(Palette palette) {
    int largest = 1;
    for (int i = 0; i <= 252; i++) {
      int from = palette.rgb(i / 256.0);
      int to = palette.rgb((i + 4) / 256.0);
      for (int shift = 0; shift < 24; shift += 8) {
        largest = Math.max(largest, Math.abs((to >> shift & 0xff) - (from >> shift & 0xff)));
      }
    }
    return largest * 64;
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
