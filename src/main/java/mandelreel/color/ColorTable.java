package mandelreel.color;

import org.jspecify.annotations.Nullable;

/**
 * A palette sampled so finely that looking a color up is as good as computing it.
 *
 * @param entries the colors at 0, 1 / {@link #STEPS}, ... 1, and then the interior's
 * @param steepness the most levels by which a channel changes per unit of the palette
 * @param slopes null unless they give the same colors
 */
public record ColorTable(
    int[] entries,
    boolean cyclic,
    boolean continuous,
    double steepness,
    @Nullable FixedPointRamp slopes) {
  /** A power of two, so that the borders of flat bands fall on entries. */
  public static final int STEPS = 8192;

  public static final int INTERIOR = STEPS + 1;

  /** Steepness is measured over this many entries, which evens out rounding. */
  private static final int SLOPE_SPAN = 128;

  public static ColorTable of(Palette palette, int interior) {
    int[] entries = new int[INTERIOR + 1];
    FixedPointRamp slopes = palette instanceof Ramp ramp ? ramp.slopes() : null;
    int largestChange = 1;
    for (int i = 0; i <= STEPS; i++) {
      entries[i] = slopes != null ? slopes.rgb(i) : palette.rgb((double) i / STEPS);
      for (int shift = 0; shift < 24 && i >= SLOPE_SPAN; shift += 8) {
        int change = ((entries[i] >> shift) & 0xff) - ((entries[i - SLOPE_SPAN] >> shift) & 0xff);
        largestChange = Math.max(largestChange, Math.abs(change));
      }
    }
    entries[INTERIOR] = interior;
    double steepness = (double) largestChange * STEPS / SLOPE_SPAN;
    return new ColorTable(entries, palette.cyclic(), palette.continuous(), steepness, slopes);
  }
}
