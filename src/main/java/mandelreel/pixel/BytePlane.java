package mandelreel.pixel;

/** One component of a picture, with an unsigned byte for each sample, row by row. */
public record BytePlane(int width, int height, byte[] samples) implements Surface {
  static BytePlane blank(int width, int height) {
    return new BytePlane(width, height, new byte[width * height]);
  }

  @Override
  public int right() {
    return width;
  }

  @Override
  public int bottom() {
    return height;
  }
}
