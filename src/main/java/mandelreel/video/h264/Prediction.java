package mandelreel.video.h264;

import mandelreel.video.h264.pixel.Blocks;
import mandelreel.video.h264.pixel.MotionVector;
import mandelreel.video.h264.syntax.Macroblock.Kind;

/** One way to predict a macroblock from other pictures, and how good it is. */
final class Prediction {
  Kind kind = Kind.INFERRED;

  /** By reference (past, future) and quarter. */
  final int[][] vectors = new int[2][4];

  final byte[] tile = new byte[Blocks.TILE];

  /** The squared error of each of the tile's blocks. */
  final int[] errors = new int[6];

  float cost;

  void set(Kind kind, int past, int future) {
    this.kind = kind;
    for (int block = 0; block < 4; block++) {
      vectors[0][block] = past;
      vectors[1][block] = future;
    }
  }

  boolean uses(int reference) {
    return vectors[reference][0] != MotionVector.UNUSED;
  }

  int lumaError() {
    return errors[0] + errors[1] + errors[2] + errors[3];
  }
}
