package mandelreel.video.h264;

import java.util.List;
import mandelreel.video.VideoFormat;

/**
 * What a segment may take of a bit rate and of a file's size.
 *
 * @param lateStart whether it lacks its first frames, as the first segment of a range may
 * @param earlyEnd whether it lacks its last frames, so that no other follows it
 * @param bitsPerSecond the cap on any two seconds of the video, or infinity
 * @param bytes the cap on the whole segment, or infinity
 * @param weights for each of its frames, its share of those bytes, in any unit
 * @param spendAll whether to use up those bytes even where the format's quality needs fewer
 */
public record SegmentBudget(
    boolean lateStart,
    boolean earlyEnd,
    double bitsPerSecond,
    double bytes,
    List<Double> weights,
    boolean spendAll) {
  /**
   * With fewer bits than this for a macroblock, a key frame shows nothing that can be recognized.
   */
  private static final int LEAST_KEY_BITS = 10;

  public int frames() {
    return weights.size();
  }

  /** The bytes within which any frame can be coded, if need be with no residual at all. */
  public static int leastFrameBytes(VideoFormat format) {
    return 40 + macroblocks(format) / 16;
  }

  /** The lowest cap that the encoder can keep to, in bits a second: whole kilobits. */
  public static double leastBitrate(VideoFormat format) {
    double forFrames =
        16.0 * leastFrameBytes(format) * RateControl.window(format) / RateControl.STEADY;
    double forKeys = LEAST_KEY_BITS * macroblocks(format) / RateControl.HEAD;
    return 1000 * Math.ceil(Math.max(forFrames, forKeys) / 1000);
  }

  private static int macroblocks(VideoFormat format) {
    return (format.width() + 15) / 16 * ((format.height() + 15) / 16);
  }
}
