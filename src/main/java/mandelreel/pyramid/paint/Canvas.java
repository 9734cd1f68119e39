package mandelreel.pyramid.paint;

import mandelreel.camera.Projection;

/**
 * The rows of a picture that tiles are being drawn on.
 *
 * @param pixels row {@code top} starts at index 0
 * @param bottom the row after the last
 * @param projection from pixels to samples of the coarse level, counted from a tile's corner
 */
public record Canvas(int[] pixels, int width, int top, int bottom, Projection projection) {}
