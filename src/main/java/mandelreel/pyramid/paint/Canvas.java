package mandelreel.pyramid.paint;

import mandelreel.camera.Projection;
import mandelreel.color.Colorizer;
import mandelreel.color.Screen;
import mandelreel.preset.Size;

/**
 * The rows of a picture that tiles are being drawn on, and how they are to look.
 *
 * @param pixels row {@code top} starts at index 0
 * @param size of the whole picture
 * @param bottom the row after the last
 * @param projection from pixels to samples of the coarsest level, counted from a tile's corner
 * @param limit the frame's iteration limit
 */
public record Canvas(
    int[] pixels,
    Size size,
    int top,
    int bottom,
    Projection projection,
    Screen screen,
    Colorizer colorizer,
    int limit) {
  int width() {
    return size.width();
  }

  int index(int column, int row) {
    return (row - top) * size.width() + column;
  }
}
