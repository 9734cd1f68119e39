package mandelreel.frame;

import static jdk.incubator.vector.VectorOperators.LSHR;

import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;
import mandelreel.color.ColourTable;

/** {@link PixelLoops} on the Vector API. */
final class VectorPixelLoops implements PixelLoops {
  private static final VectorSpecies<Integer> INTS =
      IntVector.SPECIES_PREFERRED.length() > PADDING
          ? IntVector.SPECIES_512
          : IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> FLOATS = INTS.withLanes(float.class);
  private static final int LANES = INTS.length();
  private static final int[] LANE_NUMBERS = IntStream.range(0, LANES).toArray();

  @Override
  public void ramp(int first, int step, int[] out, int at, int count) {
    for (int i = 0; i < count; i += LANES) {
      IntVector.fromArray(INTS, LANE_NUMBERS, 0)
          .mul(step)
          .add(first + i * step)
          .intoArray(out, at + i);
    }
  }

  @Override
  public void colour(
      float[] values, int count, float scale, float offset, ColourTable table, int[] out) {
    if (table.cyclic()) {
      cyclicEntries(values, count, scale, offset, out);
    } else {
      clampedEntries(values, count, scale, offset, out);
    }
    int[] entries = table.entries();
    for (int i = 0; i < count; i++) {
      out[i] = entries[out[i]];
    }
  }

  private static void cyclicEntries(
      float[] values, int count, float scale, float offset, int[] out) {
    for (int i = 0; i < count; i += LANES) {
      FloatVector value = FloatVector.fromArray(FLOATS, values, i);
      FloatVector place = value.mul(scale).add(offset);
      place
          .sub(place.add(ROUNDER).sub(ROUNDER))
          .mul(ColourTable.STEPS)
          .add(ROUNDER)
          .reinterpretAsInts()
          .and(ColourTable.STEPS - 1)
          .blend(ColourTable.INTERIOR, value.reinterpretAsInts().eq(0x7f800000))
          .intoArray(out, i);
    }
  }

  private static void clampedEntries(
      float[] values, int count, float scale, float offset, int[] out) {
    for (int i = 0; i < count; i += LANES) {
      FloatVector value = FloatVector.fromArray(FLOATS, values, i);
      value
          .mul(scale)
          .add(offset)
          .mul(ColourTable.STEPS)
          .add(ROUNDER)
          .reinterpretAsInts()
          .max(ROUNDER_BITS)
          .sub(ROUNDER_BITS)
          .min(ColourTable.STEPS)
          .blend(ColourTable.INTERIOR, value.reinterpretAsInts().eq(0x7f800000))
          .intoArray(out, i);
    }
  }

  @Override
  public void soften(int[] colours, int side, int[] out) {
    for (int i = Tile.SIDE + 1; i < Tile.SIDE * (Tile.SIDE - 1); i += LANES) {
      IntVector redBlue = weighed(colours, i, side, RED_BLUE).add(0x800080);
      IntVector green = weighed(colours, i, side, 0xff00).add(0x8000);
      redBlue
          .lanewise(LSHR, 8)
          .and(RED_BLUE)
          .or(green.lanewise(LSHR, 8).and(0xff00))
          .intoArray(out, i);
    }
  }

  private static IntVector weighed(int[] colours, int at, int side, int mask) {
    return across(colours, at - Tile.SIDE, side, mask)
        .add(across(colours, at + Tile.SIDE, side, mask))
        .mul(side)
        .add(across(colours, at, side, mask).mul(16 - 2 * side));
  }

  private static IntVector across(int[] colours, int at, int side, int mask) {
    return IntVector.fromArray(INTS, colours, at - 1)
        .and(mask)
        .add(IntVector.fromArray(INTS, colours, at + 1).and(mask))
        .mul(side)
        .add(IntVector.fromArray(INTS, colours, at).and(mask).mul(16 - 2 * side));
  }

  @Override
  public void pickColours(int[] colours, int[] u, int[] v, int count, int[] out) {
    new ScalarPixelLoops().pickColours(colours, u, v, count, out);
  }

  @Override
  public void pickValues(float[] values, int width, int[] u, int[] v, int count, float[] out) {
    new ScalarPixelLoops().pickValues(values, width, u, v, count, out);
  }
}
