package mandelreel.video.h264.syntax;

import java.util.List;
import mandelreel.video.VideoFormat;

/**
 * Finds the lowest level that a stream keeps to, from the sizes of its frames. For each level it
 * runs the standard's model of a decoder: a buffer that fills at the level's bit rate, and from
 * which each frame is taken whole when it is due.
 */
public final class LevelMeter {
  private final double framesPerSecond;
  private final int macroblocks;
  private final List<Level> levels;

  /** By level: the bits that its buffer lacks of being full, or infinity once it has failed. */
  private final double[] lacking;

  private long frames;
  private long totalBits;

  public LevelMeter(VideoFormat format) {
    int columns = (format.width() + 15) / 16;
    int rows = (format.height() + 15) / 16;
    framesPerSecond = format.rate().perSecond();
    macroblocks = columns * rows;
    levels = Level.from(Level.fitting(columns, rows, framesPerSecond));
    lacking = new double[levels.size()];
  }

  /** Takes the next frame in decoding order. */
  public void add(int bytes) {
    for (int i = 0; i < levels.size(); i++) {
      Level level = levels.get(i);
      lacking[i] = Math.max(0, lacking[i] - level.bitsPerSecond() / framesPerSecond) + 8.0 * bytes;
      // A frame must also be compressed by a least ratio, for the time that it may take to decode.
      double decodable =
          frames == 0
              ? Math.max(macroblocks, level.perSecond() / level.mostFrames())
              : level.perSecond() / framesPerSecond;
      if (lacking[i] > level.bufferBits() || bytes > 384 * decodable / level.leastRatio()) {
        lacking[i] = Double.POSITIVE_INFINITY;
      }
    }
    frames++;
    totalBits += 8L * bytes;
  }

  /** The level's code, such as 42 for level 4.2; the highest of all where none is enough. */
  public int idc() {
    // The buffer would excuse a short video whose mean rate is too high, but players loop those.
    double meanRate = totalBits / Math.max(1, frames / framesPerSecond);
    int i = 0;
    while (i < levels.size() - 1
        && (Double.isInfinite(lacking[i]) || meanRate > levels.get(i).bitsPerSecond())) {
      i++;
    }
    return levels.get(i).idc();
  }
}
