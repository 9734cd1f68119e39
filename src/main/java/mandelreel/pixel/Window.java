package mandelreel.pixel;

/**
 * A rectangle of a picture, and where its pixels go. It may reach beyond the picture's edges.
 *
 * @param right the column after the last
 * @param bottom the row after the last
 * @param pixels {@link Rgb} colors, row by row from index zero
 */
public record Window(int left, int top, int right, int bottom, long[] pixels) implements Surface {
  /** All of a frame. */
  public static Window of(Frame frame) {
    return new Window(0, 0, frame.width(), frame.height(), frame.pixels());
  }

  public int width() {
    return right - left;
  }

  public int height() {
    return bottom - top;
  }

  public int index(int column, int row) {
    return (row - top) * width() + column - left;
  }
}
