package mandelreel.pyramid;

import mandelreel.camera.Anchor;
import mandelreel.sample.Region;

/**
 * One level of the pyramid, as an unbroken run of frames uses it. Its tiles meet the needs of all
 * those frames, so they do not depend on which frame asks first.
 *
 * @param region its exponent is the level's, and its limit the highest of any of the frames
 */
public record PyramidLevel(
    int firstFrame,
    int lastFrame,
    Anchor anchor,
    Lattice columns,
    Lattice rows,
    Region region,
    Demands demands) {

  boolean serves(int frame, int exponent) {
    return exponent == region.exponent() && firstFrame <= frame && frame <= lastFrame;
  }

  TileCache.Key key(long column, long row) {
    return new TileCache.Key(region.exponent(), lastFrame, column, row);
  }
}
