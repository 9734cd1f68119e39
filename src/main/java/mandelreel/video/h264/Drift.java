package mandelreel.video.h264;

import java.util.Arrays;
import mandelreel.video.Motion;
import mandelreel.video.h264.pixel.DecodedPicture;
import mandelreel.video.h264.pixel.MotionVector;
import mandelreel.video.h264.pixel.Sketch;
import mandelreel.video.h264.pixel.SourcePicture;
import mandelreel.video.h264.syntax.BlockGrid;

/**
 * By how many levels a P picture as a whole differs from its reference, as it does while the
 * palette follows the rising counts of a dive. The slice header has a decoder add this to each
 * prediction.
 */
record Drift(int luma, int cb, int cr) {
  static final Drift NONE = new Drift(0, 0, 0);

  /** Macroblocks are sampled on a grid with so many to a side. */
  private static final int SIDE = 16;

  /** The median difference over macroblocks that are smooth in the reference. */
  static Drift of(SourcePicture picture, DecodedPicture past, Motion toPast, BlockGrid grid) {
    Sketch now = new Sketch();
    Sketch before = new Sketch();
    int[][] gaps = new int[3][SIDE * SIDE];
    int count = 0;
    for (int i = 0; i < SIDE * SIDE; i++) {
      int column = (2 * (i % SIDE) + 1) * grid.columns() / (2 * SIDE);
      int row = (2 * (i / SIDE) + 1) * grid.rows() / (2 * SIDE);
      int mv = MotionVector.ofBlock(toPast, 16 * column, 16 * row, 16);
      if (past.sketch(16 * column, 16 * row, mv, before)) {
        picture.sketch(column, row, now);
        for (int plane = 0; plane < 3; plane++) {
          gaps[plane][count] = now.levelsAbove(before, plane);
        }
        count++;
      }
    }
    return new Drift(median(gaps[0], count), median(gaps[1], count), median(gaps[2], count));
  }

  private static int median(int[] values, int count) {
    Arrays.sort(values, 0, count);
    return Math.max(-128, Math.min(127, values[count / 2]));
  }
}
