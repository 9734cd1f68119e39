package mandelreel.pyramid.paint;

import mandelreel.camera.Projection;
import mandelreel.color.Screen;
import mandelreel.pixel.Window;
import mandelreel.preset.Size;

/**
 * The part of a picture that tiles are being drawn on.
 *
 * @param size of the whole picture
 * @param projection from pixels to samples of the coarsest level, counted from a tile's corner
 * @param screen the picture, measured as the coarsest level's samples measure distances
 * @param limit the frame's iteration limit
 * @param aligned whether every pixel lies in the very middle of four samples
 */
public record Canvas(
    Window window, Size size, Projection projection, Screen screen, int limit, boolean aligned) {}
