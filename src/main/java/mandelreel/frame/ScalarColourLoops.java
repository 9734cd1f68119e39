package mandelreel.frame;

import mandelreel.color.ColourTable;
import mandelreel.color.Shading;

/** The plain twin of {@code VectorColourLoops}. */
final class ScalarColourLoops implements ColourLoops {
  @Override
  public void colour(
      float[] values, int count, float scale, float offset, ColourTable table, int[] out) {
    for (int i = 0; i < count; i++) {
      float place = values[i] * scale + offset;
      int index;
      if (values[i] == Tile.INSIDE) {
        index = ColourTable.INTERIOR;
      } else if (table.cyclic()) {
        index = entry(place - ((place + ROUNDER) - ROUNDER)) & (ColourTable.STEPS - 1);
      } else {
        index = Math.max(0, Math.min(ColourTable.STEPS, entry(place < 0 ? 0 : place)));
      }
      out[i] = table.entries()[index];
    }
  }

  private static int entry(float place) {
    return Float.floatToRawIntBits(place * ColourTable.STEPS + ROUNDER) - ROUNDER_BITS;
  }

  @Override
  public void shade(float[][] planes, int count, Shading shading, int[] colours) {
    for (int i = 0; i < count; i++) {
      if (planes[0][i] != Tile.INSIDE) {
        colours[i] = shading.shade(colours[i], planes[1][i], planes[2][i]);
      }
    }
  }
}
