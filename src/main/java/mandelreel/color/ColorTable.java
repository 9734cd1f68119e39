package mandelreel.color;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import mandelreel.color.palette.Palette;

/**
 * A palette sampled so finely that looking a color up is as good as computing it.
 *
 * @param entries the colors at 0, 1 / {@link #STEPS}, ... 1, and then the interior's
 */
record ColorTable(int[] entries) {
  /** A power of two, so that the borders of flat bands fall on entries. */
  static final int STEPS = 8192;

  static final int INTERIOR = STEPS + 1;

  static ColorTable of(Palette palette, int interior) {
    int[] entries = new int[INTERIOR + 1];
    for (int i = 0; i <= STEPS; i++) {
      entries[i] = palette.rgb((double) i / STEPS);
    }
    if (palette.continuous()) {
      removeRings(entries, Bt709::cb);
      removeRings(entries, Bt709::cr);
    }
    entries[INTERIOR] = interior;
    return new ColorTable(entries);
  }

  /**
   * Red, green and blue step up at different places along a gradient. A video rounds those rounded
   * colors again, so its chroma goes to and fro, and each turn is a tinted ring. Where chroma comes
   * back within one level of color, the steps in between are taken at once.
   */
  private static void removeRings(int[] entries, IntUnaryOperator chroma) {
    for (int last = 0; last < STEPS; last++) {
      int color = entries[last];
      if (entries[last + 1] == color) {
        continue;
      }
      int back = last + 1;
      while (back <= STEPS
          && adjacent(entries[back], color)
          && chroma.applyAsInt(entries[back]) != chroma.applyAsInt(color)) {
        back++;
      }
      if (back <= STEPS && chroma.applyAsInt(entries[back]) == chroma.applyAsInt(color)) {
        Arrays.fill(entries, last + 1, back, color);
      }
    }
  }

  /** Whether two colors differ by at most one level in each channel. */
  private static boolean adjacent(int first, int second) {
    for (int shift = 0; shift < 24; shift += 8) {
      if (Math.abs((first >> shift & 255) - (second >> shift & 255)) > 1) {
        return false;
      }
    }
    return true;
  }

  /** Replaces a range of indices with their colors. Plain loads beat gather instructions. */
  void lookUp(int[] indices, int from, int to) {
    for (int i = from; i < to; i++) {
      indices[i] = entries[indices[i]];
    }
  }
}
