package mandelreel.color;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static mandelreel.color.ColorTable.INTERIOR;
import static mandelreel.color.ColorTable.STEPS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ColorLoops} on the Vector API. Each loop is short and passes no vector to a method of
 * ours, because past the JIT's inlining budget vectors are boxed. The scalar twin takes what is
 * left of a range after the last whole vector.
 */
final class VectorColorLoops implements ColorLoops {
  private static final VectorSpecies<Integer> INTS = IntVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Float> FLOATS = INTS.withLanes(float.class);
  private static final int LANES = INTS.length();
  private static final int INSIDE_BITS = Float.floatToRawIntBits(PackedSamples.INSIDE);

  private final ColorLoops rest = new ScalarColorLoops();

  @Override
  public void wrap(
      float[] counts, float[] values, float scale, float offset, int from, int to, int[] entries) {
    int end = to - (to - from) % LANES;
    for (int i = from; i < end; i += LANES) {
      FloatVector count = FloatVector.fromArray(FLOATS, counts, i);
      FloatVector place = FloatVector.fromArray(FLOATS, values, i).mul(scale).add(offset);
      place
          .sub(place.add(ROUNDER).sub(ROUNDER))
          .mul(STEPS)
          .add(ROUNDER)
          .reinterpretAsInts()
          .and(STEPS - 1)
          .blend(INTERIOR, count.reinterpretAsInts().eq(INSIDE_BITS))
          .intoArray(entries, i);
    }
    rest.wrap(counts, values, scale, offset, end, to, entries);
  }

  @Override
  public void clamp(
      float[] counts, float[] values, float scale, float offset, int from, int to, int[] entries) {
    int end = to - (to - from) % LANES;
    for (int i = from; i < end; i += LANES) {
      FloatVector count = FloatVector.fromArray(FLOATS, counts, i);
      FloatVector.fromArray(FLOATS, values, i)
          .mul(scale)
          .add(offset)
          .mul(STEPS)
          .add(ROUNDER)
          .reinterpretAsInts()
          .max(ROUNDER_BITS)
          .sub(ROUNDER_BITS)
          .min(STEPS)
          .blend(INTERIOR, count.reinterpretAsInts().eq(INSIDE_BITS))
          .intoArray(entries, i);
    }
    rest.clamp(counts, values, scale, offset, end, to, entries);
  }

  @Override
  public void compress(
      float[] counts,
      float scale,
      float offset,
      Shoulder shoulder,
      int from,
      int to,
      int[] entries) {
    float knee = (float) shoulder.knee();
    float width = (float) shoulder.width();
    int end = to - (to - from) % LANES;
    for (int i = from; i < end; i += LANES) {
      FloatVector count = FloatVector.fromArray(FLOATS, counts, i);
      FloatVector linear = count.mul(scale).add(offset);
      FloatVector beyond = linear.sub(knee).max(0);
      FloatVector root = beyond.mul(2 * width).add(width * width).sqrt();
      root.sub(width)
          .add(linear.min(knee))
          .mul(STEPS)
          .add(ROUNDER)
          .reinterpretAsInts()
          .max(ROUNDER_BITS)
          .sub(ROUNDER_BITS)
          .min(STEPS)
          .blend(INTERIOR, count.reinterpretAsInts().eq(INSIDE_BITS))
          .intoArray(entries, i);
    }
    rest.compress(counts, scale, offset, shoulder, end, to, entries);
  }

  @Override
  public void shade(Strip strip, Relief relief, int from) {
    int end = strip.size - (strip.size - from) % LANES;
    gains(strip.x, strip.y, relief, from, end, strip.gains);
    amplify(strip.counts, strip.gains, from, end, strip.colors);
    rest.shade(strip, relief, end);
  }

  @Override
  public void light(Strip strip, int from) {
    int end = strip.size - (strip.size - from) % LANES;
    for (int shift = 0; shift < 24; shift += 8) {
      lightChannel(strip, shift, from, end);
    }
    rest.light(strip, end);
  }

  private static void lightChannel(Strip strip, int shift, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      IntVector rgb = IntVector.fromArray(INTS, strip.colors, i);
      FloatVector level =
          rgb.lanewise(LSHR, shift).and(0xff).or(ROUNDER_BITS).reinterpretAsFloats().sub(ROUNDER);
      level
          .mul(level)
          .mul(FloatVector.fromArray(FLOATS, strip.gains, i))
          .add(FloatVector.fromArray(FLOATS, strip.highlights, i).mul(255 * 255))
          .abs()
          .sqrt()
          .add(ROUNDER)
          .reinterpretAsInts()
          .sub(ROUNDER_BITS)
          .min(0xff)
          .lanewise(LSHL, shift)
          .or(rgb.and(~(0xff << shift)))
          .blend(
              rgb,
              FloatVector.fromArray(FLOATS, strip.counts, i).reinterpretAsInts().eq(INSIDE_BITS))
          .intoArray(strip.colors, i);
    }
  }

  /** As {@link Relief#gain}, operation for operation. */
  private static void gains(
      float[] xs, float[] ys, Relief relief, int from, int to, float[] gains) {
    float scale = relief.scale() * relief.scale();
    float lightX = relief.lightX();
    float lightY = relief.lightY();
    FloatVector edges = FloatVector.broadcast(FLOATS, -relief.edges());
    for (int i = from; i < to; i += LANES) {
      FloatVector x = FloatVector.fromArray(FLOATS, xs, i);
      FloatVector y = FloatVector.fromArray(FLOATS, ys, i);
      FloatVector square = x.mul(x).add(y.mul(y)).mul(scale);
      x.mul(lightX)
          .add(y.mul(lightY))
          .div(square.sqrt().add(Relief.NEAR).add(square.mul(Relief.PER_FAR)))
          .add(1)
          .mul(edges.div(square.add(1)).add(1))
          .intoArray(gains, i);
    }
  }

  private static void amplify(float[] counts, float[] gains, int from, int to, int[] colors) {
    for (int i = from; i < to; i += LANES) {
      IntVector gain =
          FloatVector.fromArray(FLOATS, gains, i)
              .blend(1, FloatVector.fromArray(FLOATS, counts, i).eq(PackedSamples.INSIDE))
              .mul(UNITY)
              .add(ROUNDER)
              .reinterpretAsInts()
              .sub(ROUNDER_BITS);
      IntVector rgb = IntVector.fromArray(INTS, colors, i);
      IntVector red = rgb.lanewise(LSHR, 16).mul(gain).add(0x80).min(0xffff).and(0xff00);
      IntVector green = rgb.and(0xff00).mul(gain).add(0x8000).min(0xffffff).and(0xff0000);
      IntVector blue = rgb.and(0xff).mul(gain).add(0x80).min(0xffff);
      red.lanewise(LSHL, 8).or(green.or(blue).lanewise(LSHR, 8)).intoArray(colors, i);
    }
  }
}
