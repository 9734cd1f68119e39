package mandelreel.pyramid.paint;

/** The plain twin of {@code VectorPixelLoops}. */
final class ScalarPixelLoops implements PixelLoops {
  @Override
  public void line(
      int u, int v, int stepU, int stepV, int width, int[] positions, int at, int count) {
    for (int i = 0; i < count; i++) {
      int x = u + i * stepU;
      int y = v + i * stepV;
      positions[at + i] = ((y >> 16) * width + (x >> 16)) << 16 | (y & 0xff00) | (x >> 8 & 0xff);
    }
  }

  @Override
  public void interpolate(float[] values, int width, int[] positions, int count, float[] out) {
    for (int i = 0; i < count; i++) {
      int at = positions[i] >>> 16;
      float down = (positions[i] >> 8 & 0xff) * 0x1p-8f;
      float right = (positions[i] & 0xff) * 0x1p-8f;
      float top = values[at] + (values[at + 1] - values[at]) * right;
      float bottom = values[at + width] + (values[at + width + 1] - values[at + width]) * right;
      out[i] = top + (bottom - top) * down;
    }
  }

  @Override
  public void mix(float[] first, float[] second, float share, int count, float[] out, int at) {
    for (int i = 0; i < count; i++) {
      out[at + i] = first[i] + (second[i] - first[i]) * share;
    }
  }
}
