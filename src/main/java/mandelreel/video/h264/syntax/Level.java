package mandelreel.video.h264.syntax;

import java.util.List;

/** A row of the standard's table A-1. Sizes and rates are in macroblocks. */
record Level(int idc, int perSecond, int perFrame) {
  /** From 3.1 up, since lower levels allow too few bits for this kind of picture. */
  private static final List<Level> ALL =
      List.of(
          new Level(31, 108_000, 3600),
          new Level(32, 216_000, 5120),
          new Level(41, 245_760, 8192),
          new Level(42, 522_240, 8704),
          new Level(50, 589_824, 22_080),
          new Level(51, 983_040, 36_864),
          new Level(52, 2_073_600, 36_864),
          new Level(60, 4_177_920, 139_264),
          new Level(61, 8_355_840, 139_264),
          new Level(62, 16_711_680, 139_264));

  /** The lowest level that fits, or the highest of all where none does. */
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
        && framesPerSecond <= (idc < 60 ? 172 : 300);
  }
}
