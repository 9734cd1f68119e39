package mandelreel.pyramid.paint;

import mandelreel.camera.Projection;
import mandelreel.pixel.Surface;
import mandelreel.preset.Size;

/**
 * The part of a picture that tiles are being drawn on.
 *
 * @param size of the whole picture
 * @param projection from pixels to samples of the coarsest level, counted from a tile's corner
 * @param aligned whether every pixel lies in the very middle of four samples
 */
public record Canvas(Surface surface, Size size, Projection projection, boolean aligned) {}
