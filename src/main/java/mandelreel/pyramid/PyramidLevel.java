package mandelreel.pyramid;

import mandelreel.camera.Anchor;
import mandelreel.sample.Region;

/**
 * One level of the pyramid, as an unbroken run of frames uses it. Its tiles meet the needs of all
 * those frames, so they do not depend on which frame asks first.
 *
 * @param cuesStarted it serves only the frames by which so many cues have started, and knows no
 *     later cue
 * @param region its exponent is the level's, and its limit the highest of any of the frames
 */
public record PyramidLevel(
    int firstFrame,
    int lastFrame,
    int cuesStarted,
    Anchor anchor,
    Lattice columns,
    Lattice rows,
    Region region,
    Demands demands) {

  boolean serves(int frame, int cues, int exponent) {
    return exponent == region.exponent()
        && cues == cuesStarted
        && firstFrame <= frame
        && frame <= lastFrame;
  }

  TileCache.Key key(long column, long row) {
    return new TileCache.Key(region.exponent(), firstFrame, lastFrame, demands, column, row);
  }
}
