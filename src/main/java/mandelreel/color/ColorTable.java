package mandelreel.color;

import mandelreel.color.palette.Palette;

/**
 * A palette sampled so finely that looking a color up is as good as computing it.
 *
 * @param entries the colors at 0, 1 / {@link #STEPS}, ... 1, and then the interior's
 */
public record ColorTable(int[] entries) {
  /** A power of two, so that the borders of flat bands fall on entries. */
  static final int STEPS = 8192;

  static final int INTERIOR = STEPS + 1;

  /** Steepness is measured over this many entries, which evens out rounding. */
  private static final int SLOPE_SPAN = 128;

  public static ColorTable of(Palette palette, int interior) {
    int[] entries = new int[INTERIOR + 1];
    for (int i = 0; i <= STEPS; i++) {
      entries[i] = palette.rgb((double) i / STEPS);
    }
    entries[INTERIOR] = interior;
    return new ColorTable(entries);
  }

  /** The most levels by which red, green or blue changes per unit of the palette. */
  public double steepness() {
    int largestChange = 1;
    for (int i = SLOPE_SPAN; i <= STEPS; i++) {
      for (int shift = 0; shift < 24; shift += 8) {
        int change = (entries[i] >> shift & 0xff) - (entries[i - SLOPE_SPAN] >> shift & 0xff);
        largestChange = Math.max(largestChange, Math.abs(change));
      }
    }
    return (double) largestChange * STEPS / SLOPE_SPAN;
  }
}
