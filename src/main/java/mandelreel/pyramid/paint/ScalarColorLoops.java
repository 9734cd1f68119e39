package mandelreel.pyramid.paint;

import mandelreel.color.ColorTable;
import mandelreel.color.Shading;

/** The plain twin of {@code VectorColorLoops}. */
final class ScalarColorLoops implements ColorLoops {
  @Override
  public void color(
      float[] values, int count, float scale, float offset, ColorTable table, int[] out) {
    for (int i = 0; i < count; i++) {
      float place = values[i] * scale + offset;
      int index;
      if (values[i] == Tile.INSIDE) {
        index = ColorTable.INTERIOR;
      } else if (table.cyclic()) {
        index = entry(place - ((place + ROUNDER) - ROUNDER)) & (ColorTable.STEPS - 1);
      } else {
        index = Math.max(0, Math.min(ColorTable.STEPS, entry(place < 0 ? 0 : place)));
      }
      out[i] = table.entries()[index];
    }
  }

  private static int entry(float place) {
    return Float.floatToRawIntBits(place * ColorTable.STEPS + ROUNDER) - ROUNDER_BITS;
  }

  @Override
  public void shade(float[][] planes, int count, Shading shading, int[] colors) {
    for (int i = 0; i < count; i++) {
      if (planes[0][i] != Tile.INSIDE) {
        colors[i] = shading.shade(colors[i], planes[1][i], planes[2][i]);
      }
    }
  }
}
