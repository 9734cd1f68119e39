package mandelreel.pyramid.paint;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link PixelLoops} on the Vector API. Each loop is short and passes no vector to a method of
 * ours, because past the JIT's inlining budget vectors are boxed. Tables are read by plain loads,
 * which measure twice as fast as gather instructions.
 */
final class VectorPixelLoops implements PixelLoops {
  static final VectorSpecies<Integer> INTS =
      IntVector.SPECIES_PREFERRED.length() > PADDING
          ? IntVector.SPECIES_512
          : IntVector.SPECIES_PREFERRED;
  static final VectorSpecies<Float> FLOATS = INTS.withLanes(float.class);
  static final int LANES = INTS.length();
  private static final int[] LANE_NUMBERS = IntStream.range(0, LANES).toArray();
  private static final int RED_BLUE = 0xff00ff;
  private static final int GREEN = 0xff00;
  private static final int RED_BLUE_HALF = 0x800080;
  private static final int GREEN_HALF = 0x8000;
  private static final int ONE_BITS = Float.floatToRawIntBits(1);

  /** Whole tiles are worked on so many rows at a time, to stay in the first-level cache. */
  private static final int STRIP_ROWS = 7;

  static final int STRIP = STRIP_ROWS * Tile.SIDE;

  private final int[] indices = new int[MOST];
  private final int[] redBlue = new int[MOST];
  private final int[] green = new int[MOST];

  /** What surrounds each position: its top left, top right, bottom left and bottom right. */
  private final int[][] cornerColors = new int[4][MOST];

  private final float[][] cornerValues = new float[4][MOST];

  @Override
  public void ramp(int first, int step, int[] out, int at, int count) {
    IntVector steps = IntVector.fromArray(INTS, LANE_NUMBERS, 0).mul(step);
    for (int i = 0; i < count; i += LANES) {
      steps.add(first + i * step).intoArray(out, at + i);
    }
  }

  @Override
  public void soften(
      int[] colors, int[] tops, int[] weights, int rows, int inner, int outer, int[] out) {
    for (int first = 0; first < rows; first += STRIP_ROWS) {
      int count = 0;
      for (int row = first; row < Math.min(rows, first + STRIP_ROWS); row++, count += Tile.SIDE) {
        innerRows(colors, tops[row] + Tile.SIDE, weights, row * TAPS + 1, count);
        if ((weights[row * TAPS] | weights[row * TAPS + TAPS - 1]) != 0) {
          outerRows(colors, tops[row], weights, row * TAPS, count);
        }
      }
      toTenBits(redBlue, count, RED_BLUE);
      toTenBits(green, count, GREEN);
      softenAcross(redBlue, count, inner, outer);
      softenAcross(green, count, inner, outer);
      pack(redBlue, green, count, out, first * Tile.SIDE + 2);
    }
  }

  /** A sum of whole colors, less that of their red and blue, leaves that of their green. */
  private void innerRows(int[] colors, int top, int[] weights, int tap, int at) {
    IntVector first = IntVector.broadcast(INTS, weights[tap]);
    IntVector second = IntVector.broadcast(INTS, weights[tap + 1]);
    IntVector third = IntVector.broadcast(INTS, weights[tap + 2]);
    IntVector fourth = IntVector.broadcast(INTS, weights[tap + 3]);
    IntVector mask = IntVector.broadcast(INTS, RED_BLUE);
    for (int i = 0; i < Tile.SIDE; i += LANES) {
      IntVector a = IntVector.fromArray(INTS, colors, top + i);
      IntVector b = IntVector.fromArray(INTS, colors, top + i + Tile.SIDE);
      IntVector c = IntVector.fromArray(INTS, colors, top + i + 2 * Tile.SIDE);
      IntVector d = IntVector.fromArray(INTS, colors, top + i + 3 * Tile.SIDE);
      IntVector outer =
          a.and(mask)
              .mul(first)
              .add(b.and(mask).mul(second))
              .add(c.and(mask).mul(third))
              .add(d.and(mask).mul(fourth));
      outer.intoArray(redBlue, at + i);
      a.mul(first)
          .add(b.mul(second))
          .add(c.mul(third))
          .add(d.mul(fourth))
          .sub(outer)
          .intoArray(green, at + i);
    }
  }

  private void outerRows(int[] colors, int top, int[] weights, int tap, int at) {
    IntVector first = IntVector.broadcast(INTS, weights[tap]);
    IntVector last = IntVector.broadcast(INTS, weights[tap + TAPS - 1]);
    for (int i = 0; i < Tile.SIDE; i += LANES) {
      IntVector a = IntVector.fromArray(INTS, colors, top + i);
      IntVector b = IntVector.fromArray(INTS, colors, top + i + (TAPS - 1) * Tile.SIDE);
      IntVector outer = a.and(RED_BLUE).mul(first).add(b.and(RED_BLUE).mul(last));
      IntVector middle = a.mul(first).add(b.mul(last)).sub(outer);
      outer.add(IntVector.fromArray(INTS, redBlue, at + i)).intoArray(redBlue, at + i);
      middle.add(IntVector.fromArray(INTS, green, at + i)).intoArray(green, at + i);
    }
  }

  private static void toTenBits(int[] sums, int count, int mask) {
    for (int i = 0; i < count; i += LANES) {
      IntVector.fromArray(INTS, sums, i)
          .add(mask / 0xff * 32)
          .lanewise(LSHR, 6)
          .and(mask << 2 | mask)
          .intoArray(sums, i);
    }
  }

  /** Works in place, which leaves each result two places to the left of its sample. */
  private static void softenAcross(int[] sums, int count, int inner, int outer) {
    for (int i = 0; i < count; i += LANES) {
      IntVector.fromArray(INTS, sums, i)
          .add(IntVector.fromArray(INTS, sums, i + 4))
          .mul(outer)
          .add(
              IntVector.fromArray(INTS, sums, i + 1)
                  .add(IntVector.fromArray(INTS, sums, i + 3))
                  .mul(inner))
          .add(IntVector.fromArray(INTS, sums, i + 2).mul(64 - 2 * (inner + outer)))
          .intoArray(sums, i);
    }
  }

  /** Rounds sums whose weights add up to 256. */
  private static void pack(int[] redBlue, int[] green, int count, int[] out, int first) {
    for (int i = 0; i < count; i += LANES) {
      IntVector.fromArray(INTS, redBlue, i)
          .add(RED_BLUE_HALF)
          .and(RED_BLUE << 8)
          .or(IntVector.fromArray(INTS, green, i).add(GREEN_HALF).and(GREEN << 8))
          .lanewise(LSHR, 8)
          .intoArray(out, first + i);
    }
  }

  @Override
  public void pickColors(int[] colors, int[] u, int[] v, int count, int[] out) {
    index(u, v, Tile.SIDE, count, indices);
    pairs(colors, 0, indices, count, cornerColors[0], cornerColors[1]);
    pairs(colors, Tile.SIDE, indices, count, cornerColors[2], cornerColors[3]);
    weights(u, v, count, indices);
    mix(cornerColors, indices, count, RED_BLUE, redBlue);
    mix(cornerColors, indices, count, GREEN, green);
    pack(redBlue, green, count, out, 0);
  }

  @Override
  public void pickColorsAcross(int[] colors, int[] u, int count, int[] out) {
    for (int i = 0; i < count; i++) {
      int at = u[i] >> 16;
      out[i] = colors[at];
      indices[i] = colors[at + 1];
    }
    across(out, indices, u, count);
  }

  private static void across(int[] lefts, int[] rights, int[] u, int count) {
    for (int i = 0; i < count; i += LANES) {
      IntVector left = IntVector.fromArray(INTS, lefts, i);
      IntVector right = IntVector.fromArray(INTS, rights, i);
      IntVector share = IntVector.fromArray(INTS, u, i).lanewise(LSHR, 8).and(0xff);
      IntVector rest = IntVector.broadcast(INTS, 256).sub(share);
      IntVector outer = left.and(RED_BLUE).mul(rest).add(right.and(RED_BLUE).mul(share));
      IntVector middle = left.and(GREEN).mul(rest).add(right.and(GREEN).mul(share));
      outer
          .add(RED_BLUE_HALF)
          .and(RED_BLUE << 8)
          .or(middle.add(GREEN_HALF).and(GREEN << 8))
          .lanewise(LSHR, 8)
          .intoArray(lefts, i);
    }
  }

  private static void index(int[] u, int[] v, int width, int count, int[] out) {
    for (int i = 0; i < count; i += LANES) {
      IntVector.fromArray(INTS, v, i)
          .lanewise(LSHR, 16)
          .mul(width)
          .add(IntVector.fromArray(INTS, u, i).lanewise(LSHR, 16))
          .intoArray(out, i);
    }
  }

  private static void pairs(
      int[] grid, int offset, int[] indices, int count, int[] left, int[] right) {
    for (int i = 0; i < count; i++) {
      int at = indices[i] + offset;
      left[i] = grid[at];
      right[i] = grid[at + 1];
    }
  }

  private static void pairs(
      float[] grid, int offset, int[] indices, int count, float[] left, float[] right) {
    for (int i = 0; i < count; i++) {
      int at = indices[i] + offset;
      left[i] = grid[at];
      right[i] = grid[at + 1];
    }
  }

  /** The weights of top right, bottom left and bottom right, as bytes from the lowest up. */
  private static void weights(int[] u, int[] v, int count, int[] out) {
    for (int i = 0; i < count; i += LANES) {
      IntVector right = IntVector.fromArray(INTS, u, i).lanewise(LSHR, 8).and(0xff);
      IntVector down = IntVector.fromArray(INTS, v, i).lanewise(LSHR, 8).and(0xff);
      IntVector both = right.mul(down).lanewise(LSHR, 8);
      right.add(down.lanewise(LSHL, 8)).add(both.mul(0x10000 - 0x100 - 1)).intoArray(out, i);
    }
  }

  private static void mix(int[][] corners, int[] weights, int count, int mask, int[] out) {
    startMix(corners[0], count, mask, out);
    for (int corner = 1; corner < 4; corner++) {
      mixIn(corners[0], corners[corner], weights, 8 * (corner - 1), count, mask, out);
    }
  }

  private static void startMix(int[] colors, int count, int mask, int[] out) {
    for (int i = 0; i < count; i += LANES) {
      IntVector.fromArray(INTS, colors, i).and(mask).lanewise(LSHL, 8).intoArray(out, i);
    }
  }

  /** Moves some weight from one color to another. Borrows between channels cancel in the sum. */
  private static void mixIn(
      int[] from, int[] to, int[] weights, int shift, int count, int mask, int[] sums) {
    for (int i = 0; i < count; i += LANES) {
      IntVector.fromArray(INTS, to, i)
          .and(mask)
          .sub(IntVector.fromArray(INTS, from, i).and(mask))
          .mul(IntVector.fromArray(INTS, weights, i).lanewise(LSHR, shift).and(0xff))
          .add(IntVector.fromArray(INTS, sums, i))
          .intoArray(sums, i);
    }
  }

  @Override
  public void blend(int[] under, int[] over, int weight, int count) {
    weigh(under, over, weight, count, RED_BLUE, redBlue);
    weigh(under, over, weight, count, GREEN, green);
    pack(redBlue, green, count, over, 0);
  }

  private static void weigh(int[] under, int[] over, int weight, int count, int mask, int[] out) {
    for (int i = 0; i < count; i += LANES) {
      IntVector.fromArray(INTS, under, i)
          .and(mask)
          .mul(256 - weight)
          .add(IntVector.fromArray(INTS, over, i).and(mask).mul(weight))
          .intoArray(out, i);
    }
  }

  @Override
  public void pickValues(float[] values, int width, int[] u, int[] v, int count, float[] out) {
    index(u, v, width, count, indices);
    pairs(values, 0, indices, count, cornerValues[0], cornerValues[1]);
    pairs(values, width, indices, count, cornerValues[2], cornerValues[3]);
    between(cornerValues[0], cornerValues[1], u, count, cornerValues[0], 0);
    between(cornerValues[2], cornerValues[3], u, count, cornerValues[2], 0);
    between(cornerValues[0], cornerValues[2], v, count, out, 0);
  }

  @Override
  public void pickValuesAcross(float[] values, int[] u, int count, float[] out, int at) {
    float[] lefts = cornerValues[0];
    float[] rights = cornerValues[1];
    for (int i = 0; i < count; i++) {
      lefts[i] = values[u[i] >> 16];
      rights[i] = values[(u[i] >> 16) + 1];
    }
    between(lefts, rights, u, count, out, at);
  }

  @Override
  public void mixRows(float[] rows, int first, int length, float share, float[] out, int at) {
    for (int i = 0; i < length; i += LANES) {
      FloatVector above = FloatVector.fromArray(FLOATS, rows, first + i);
      FloatVector below = FloatVector.fromArray(FLOATS, rows, first + length + i);
      below.sub(above).mul(share).add(above).intoArray(out, at + i);
    }
  }

  private static void between(
      float[] from, float[] to, int[] position, int count, float[] out, int at) {
    for (int i = 0; i < count; i += LANES) {
      // The fraction becomes the mantissa of a float from 1 to 2.
      FloatVector share =
          IntVector.fromArray(INTS, position, i)
              .and(0xffff)
              .lanewise(LSHL, 7)
              .or(ONE_BITS)
              .reinterpretAsFloats()
              .sub(1);
      FloatVector start = FloatVector.fromArray(FLOATS, from, i);
      FloatVector.fromArray(FLOATS, to, i).sub(start).mul(share).add(start).intoArray(out, at + i);
    }
  }
}
