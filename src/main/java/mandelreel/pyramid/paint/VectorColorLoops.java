package mandelreel.pyramid.paint;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static mandelreel.pyramid.paint.VectorPixelLoops.FLOATS;
import static mandelreel.pyramid.paint.VectorPixelLoops.INTS;
import static mandelreel.pyramid.paint.VectorPixelLoops.LANES;
import static mandelreel.pyramid.paint.VectorPixelLoops.STRIP;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import mandelreel.color.ColorTable;
import mandelreel.color.FixedPointRamp;
import mandelreel.color.Shading;

/** {@link ColorLoops} on the Vector API, in the manner of {@link VectorPixelLoops}. */
final class VectorColorLoops implements ColorLoops {
  private static final int INSIDE_BITS = Float.floatToRawIntBits(Tile.INSIDE);

  private final int[] indices = new int[STRIP];
  private final float[] squares = new float[STRIP];
  private final float[] reliefs = new float[STRIP];

  @Override
  public void color(
      float[] values, int count, float scale, float offset, ColorTable table, int[] out) {
    for (int first = 0; first < count; first += STRIP) {
      int length = Math.min(STRIP, count - first);
      if (table.cyclic()) {
        cyclicEntries(values, first, length, scale, offset, indices);
      } else {
        clampedEntries(values, first, length, scale, offset, indices);
      }
      FixedPointRamp slopes = table.slopes();
      if (slopes == null) {
        lookUp(table.entries(), indices, length, out, first);
      } else {
        climb(slopes, table.entries()[ColorTable.INTERIOR], indices, length, out, first);
      }
    }
  }

  private static void cyclicEntries(
      float[] values, int first, int count, float scale, float offset, int[] out) {
    for (int i = 0; i < count; i += LANES) {
      FloatVector value = FloatVector.fromArray(FLOATS, values, first + i);
      FloatVector place = value.mul(scale).add(offset);
      place
          .sub(place.add(ROUNDER).sub(ROUNDER))
          .mul(ColorTable.STEPS)
          .add(ROUNDER)
          .reinterpretAsInts()
          .and(ColorTable.STEPS - 1)
          .blend(ColorTable.INTERIOR, value.reinterpretAsInts().eq(INSIDE_BITS))
          .intoArray(out, i);
    }
  }

  private static void clampedEntries(
      float[] values, int first, int count, float scale, float offset, int[] out) {
    for (int i = 0; i < count; i += LANES) {
      FloatVector value = FloatVector.fromArray(FLOATS, values, first + i);
      value
          .mul(scale)
          .add(offset)
          .mul(ColorTable.STEPS)
          .add(ROUNDER)
          .reinterpretAsInts()
          .max(ROUNDER_BITS)
          .sub(ROUNDER_BITS)
          .min(ColorTable.STEPS)
          .blend(ColorTable.INTERIOR, value.reinterpretAsInts().eq(INSIDE_BITS))
          .intoArray(out, i);
    }
  }

  /** What the table holds, several times faster than looking up. */
  private static void climb(
      FixedPointRamp slopes, int interior, int[] entries, int count, int[] out, int first) {
    int most = (256 << FixedPointRamp.BITS) - 1;
    for (int i = 0; i < count; i += LANES) {
      IntVector entry = IntVector.fromArray(INTS, entries, i);
      IntVector red = entry.mul(slopes.red()).add(slopes.rounding()).min(most);
      IntVector green = entry.mul(slopes.green()).add(slopes.rounding()).min(most);
      IntVector blue = entry.mul(slopes.blue()).add(slopes.rounding()).min(most);
      red.lanewise(LSHR, FixedPointRamp.BITS - 16)
          .and(0xff0000)
          .or(green.lanewise(LSHR, FixedPointRamp.BITS - 8).and(0xff00))
          .or(blue.lanewise(LSHR, FixedPointRamp.BITS))
          .blend(interior, entry.eq(ColorTable.INTERIOR))
          .intoArray(out, first + i);
    }
  }

  private static void lookUp(int[] table, int[] indices, int count, int[] out, int first) {
    for (int i = 0; i < count; i++) {
      out[first + i] = table[indices[i]];
    }
  }

  @Override
  public void shade(float[][] planes, int count, Shading shading, int[] colors) {
    for (int first = 0; first < count; first += STRIP) {
      int length = Math.min(STRIP, count - first);
      measure(planes[1], planes[2], first, length, shading, squares, reliefs);
      gains(squares, reliefs, length, shading.edges());
      round(reliefs, planes[0], first, length, indices);
      for (int shift = 0; shift < 24; shift += 8) {
        amplify(indices, length, shift, colors, first);
      }
    }
  }

  private static void measure(
      float[] xs, float[] ys, int first, int count, Shading shading, float[] squares, float[] lit) {
    for (int i = 0; i < count; i += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, xs, first + i);
      FloatVector y = FloatVector.fromArray(FLOATS, ys, first + i);
      x.mul(x).add(y.mul(y)).mul(shading.scale() * shading.scale()).intoArray(squares, i);
      x.mul(shading.lightX()).add(y.mul(shading.lightY())).intoArray(lit, i);
    }
  }

  /** As {@link Shading#shade} does, operation for operation. */
  private static void gains(float[] squares, float[] reliefs, int count, float edges) {
    for (int i = 0; i < count; i += LANES) {
      FloatVector square = FloatVector.fromArray(FLOATS, squares, i);
      FloatVector.fromArray(FLOATS, reliefs, i)
          .div(square.sqrt().add(Shading.NEAR).add(square.mul(Shading.PER_FAR)))
          .add(1)
          .mul(FloatVector.broadcast(FLOATS, -edges).div(square.add(1)).add(1))
          .intoArray(reliefs, i);
    }
  }

  private static void round(float[] gains, float[] values, int first, int count, int[] out) {
    for (int i = 0; i < count; i += LANES) {
      FloatVector.fromArray(FLOATS, gains, i)
          .blend(1, FloatVector.fromArray(FLOATS, values, first + i).eq(Tile.INSIDE))
          .mul(Shading.UNITY)
          .add(ROUNDER)
          .reinterpretAsInts()
          .sub(ROUNDER_BITS)
          .intoArray(out, i);
    }
  }

  private static void amplify(int[] gains, int count, int shift, int[] colors, int first) {
    for (int i = 0; i < count; i += LANES) {
      IntVector color = IntVector.fromArray(INTS, colors, first + i);
      color
          .lanewise(LSHR, shift)
          .and(0xff)
          .mul(IntVector.fromArray(INTS, gains, i))
          .add(Shading.UNITY / 2)
          .lanewise(LSHR, 8)
          .min(0xff)
          .lanewise(LSHL, shift)
          .or(color.and(~(0xff << shift)))
          .intoArray(colors, first + i);
    }
  }
}
