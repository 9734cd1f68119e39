package mandelreel.video.h264;

import java.util.Arrays;
import mandelreel.video.h264.pixel.MotionVector;
import mandelreel.video.h264.pixel.Tile;
import mandelreel.video.h264.syntax.Macroblock.Kind;

/** One way to predict a macroblock, and how good it is. */
final class Prediction {
  Kind kind = Kind.INTRA;

  /** Whether each quarter has vectors of its own. */
  boolean split;

  /** By reference (past, future) and quarter. */
  final int[][] vectors = new int[2][4];

  final byte[] tile = new byte[Tile.BYTES];

  /** The squared error of each of the tile's blocks. */
  final int[] errors = new int[Tile.BLOCKS];

  /** The rate-distortion cost of the luma, in units of squared error. */
  float cost;

  Prediction() {
    set(Kind.INTRA, MotionVector.UNUSED, MotionVector.UNUSED);
  }

  void set(Kind kind, int past, int future) {
    this.kind = kind;
    split = false;
    for (int quarter = 0; quarter < 4; quarter++) {
      vectors[0][quarter] = past;
      vectors[1][quarter] = future;
    }
  }

  /** Makes a prediction from both references into one from a single one. */
  void keepOnly(int reference) {
    kind = reference == 0 ? Kind.PAST : Kind.FUTURE;
    Arrays.fill(vectors[1 - reference], MotionVector.UNUSED);
  }

  int lumaError() {
    return error(Tile.LUMA, 16);
  }

  int chromaError() {
    return error(Tile.CHROMA, 8);
  }

  private int error(int first, int count) {
    int sum = 0;
    for (int i = 0; i < count; i++) {
      sum += errors[first + i];
    }
    return sum;
  }

  boolean uses(int reference) {
    return vectors[reference][0] != MotionVector.UNUSED;
  }
}
