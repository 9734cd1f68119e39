package mandelreel.video.h264.syntax;

import java.util.Arrays;
import mandelreel.video.h264.pixel.MotionVector;

/**
 * A picture's vectors towards one reference, for each block of 8x8, and the standard's predictions
 * of a vector from its neighbours (8.4.1).
 */
public final class MotionField {
  private static final int OUTSIDE = MotionVector.UNUSED + 1;

  private final BlockGrid grid;
  private final int[] vectors;

  public MotionField(BlockGrid grid) {
    this.grid = grid;
    vectors = new int[grid.size()];
    Arrays.fill(vectors, OUTSIDE);
  }

  public int get(int index) {
    return vectors[index];
  }

  public void set(int index, int mv) {
    vectors[index] = mv;
  }

  public void setMacroblock(int index, int[] mvs) {
    vectors[index] = mvs[0];
    vectors[index + 1] = mvs[1];
    vectors[index + grid.stride()] = mvs[2];
    vectors[index + grid.stride() + 1] = mvs[3];
  }

  /** The prediction for a whole macroblock, or UNUSED where no neighbour has a vector. */
  public int predictDirect(int index) {
    return predict(index, vectors[index - grid.stride() + 2]);
  }

  public int predictMacroblock(int index) {
    return orZero(predictDirect(index));
  }

  /** The prediction for a quarter of a macroblock whose earlier quarters are set. */
  public int predictBlock(int macroblock, int block) {
    int index = grid.block(macroblock, block);
    return orZero(predict(index, block == 3 ? OUTSIDE : vectors[index - grid.stride() + 1]));
  }

  /** The vector of a skipped macroblock in a P slice. */
  public int predictSkip(int index) {
    int left = vectors[index - 1];
    int above = vectors[index - grid.stride()];
    return left == OUTSIDE || above == OUTSIDE || left == 0 || above == 0
        ? 0
        : predictMacroblock(index);
  }

  private int predict(int index, int aboveRight) {
    int a = vectors[index - 1];
    int b = vectors[index - grid.stride()];
    int c = aboveRight == OUTSIDE ? vectors[index - grid.stride() - 1] : aboveRight;
    int used = (a > OUTSIDE ? 1 : 0) + (b > OUTSIDE ? 1 : 0) + (c > OUTSIDE ? 1 : 0);
    return switch (used) {
      case 0 -> MotionVector.UNUSED;
      case 1 -> Math.max(a, Math.max(b, c));
      default -> MotionVector.median(orZero(a), orZero(b), orZero(c));
    };
  }

  private static int orZero(int mv) {
    return mv > OUTSIDE ? mv : 0;
  }
}
