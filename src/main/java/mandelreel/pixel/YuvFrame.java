package mandelreel.pixel;

/**
 * A picture as most videos store it: eight bits of {@link Bt709} Y'CbCr, with one sample of chroma
 * in the middle of each four pixels. It takes a fifth of the memory of a {@link Frame}.
 */
public record YuvFrame(BytePlane luma, BytePlane cb, BytePlane cr) implements Raster, Surface {
  /** Both sides must be even. */
  public static YuvFrame blank(int width, int height) {
    return new YuvFrame(
        BytePlane.blank(width, height),
        BytePlane.blank(width / 2, height / 2),
        BytePlane.blank(width / 2, height / 2));
  }

  @Override
  public int right() {
    return luma.width();
  }

  @Override
  public int bottom() {
    return luma.height();
  }
}
