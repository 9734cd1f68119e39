package mandelreel.color;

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
    entries[INTERIOR] = interior;
    return new ColorTable(entries);
  }

  /** Replaces a range of indices with their colors. Plain loads beat gather instructions. */
  void lookUp(int[] indices, int from, int to) {
    for (int i = from; i < to; i++) {
      indices[i] = entries[indices[i]];
    }
  }
}
