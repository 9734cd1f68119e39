package mandelreel.pyramid.grid;

import mandelreel.camera.Projection;
import mandelreel.pixel.Surface;
import mandelreel.pixel.YuvFrame;
import mandelreel.preset.Size;
import org.jspecify.annotations.Nullable;

/**
 * The part of a picture that tiles are being drawn on.
 *
 * @param size of the whole picture
 * @param projection from pixels to samples of the coarsest level, counted from a tile's corner
 * @param aligned whether every pixel lies in the very middle of four samples
 * @param chroma that of the surface's smaller planes, if it has such
 */
public record Canvas(
    Surface surface, Size size, Projection projection, boolean aligned, @Nullable Canvas chroma) {
  public static Canvas of(Surface surface, Size size, Projection projection, boolean aligned) {
    Canvas chroma =
        surface instanceof YuvFrame frame ? of(frame.cb(), size, projection.halved(), false) : null;
    return new Canvas(surface, size, projection, aligned, chroma);
  }
}
