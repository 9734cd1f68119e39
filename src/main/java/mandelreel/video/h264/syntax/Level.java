package mandelreel.video.h264.syntax;

import java.util.List;

/**
 * A row of the standard's table A-1.
 *
 * @param perSecond in macroblocks, as is the next
 * @param kilobitRate for the Baseline profile, as is the buffer's size
 * @param leastRatio of compression
 */
record Level(
    int idc, int perSecond, int perFrame, int kilobitRate, int bufferKilobits, int leastRatio) {
  /** The bits that the High profile allows for each kilobit of the table. */
  private static final double HIGH_PROFILE_BITS = 1250;

  /** From 3.1 up, since lower levels allow too few bits for this kind of picture. */
  private static final List<Level> ALL =
      List.of(
          new Level(31, 108_000, 3600, 14_000, 14_000, 4),
          new Level(32, 216_000, 5120, 20_000, 20_000, 4),
          new Level(40, 245_760, 8192, 20_000, 25_000, 4),
          new Level(41, 245_760, 8192, 50_000, 62_500, 2),
          new Level(42, 522_240, 8704, 50_000, 62_500, 2),
          new Level(50, 589_824, 22_080, 135_000, 135_000, 2),
          new Level(51, 983_040, 36_864, 240_000, 240_000, 2),
          new Level(52, 2_073_600, 36_864, 240_000, 240_000, 2),
          new Level(60, 4_177_920, 139_264, 240_000, 240_000, 2),
          new Level(61, 8_355_840, 139_264, 480_000, 480_000, 2),
          new Level(62, 16_711_680, 139_264, 800_000, 800_000, 2));

  /** A level and those above it. */
  static List<Level> from(Level lowest) {
    return ALL.subList(ALL.indexOf(lowest), ALL.size());
  }

  double bitsPerSecond() {
    return HIGH_PROFILE_BITS * kilobitRate;
  }

  double bufferBits() {
    return HIGH_PROFILE_BITS * bufferKilobits;
  }

  /**
   * The lowest level that fits the size and the frame rate, or the highest of all where none does.
   */
  static Level fitting(int columns, int rows, double framesPerSecond) {
    for (Level level : ALL) {
      if (level.fits(columns, rows, framesPerSecond)) {
        return level;
      }
    }
    return ALL.get(ALL.size() - 1);
  }

  private boolean fits(int columns, int rows, double framesPerSecond) {
    int side = Math.max(columns, rows);
    return columns * rows <= perFrame
        && side * side <= 8 * perFrame
        && columns * rows * framesPerSecond <= perSecond
        && framesPerSecond <= mostFrames();
  }

  /** In a second. */
  double mostFrames() {
    return idc < 60 ? 172 : 300;
  }
}
