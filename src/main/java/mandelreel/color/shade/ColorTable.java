package mandelreel.color.shade;

import static mandelreel.color.shade.Strip.ROUNDER;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import mandelreel.color.palette.Palette;
import mandelreel.pixel.Rgb;

/**
 * Colors at places so close together that looking one up is as good as computing it.
 *
 * <p>A place becomes an index by adding {@link Strip#ROUNDER} and taking the float's low bits. The
 * place of a sample inside the set turns into NaN on the way, whose low bits are zero. The interior
 * has that entry, so it needs no test.
 */
final class ColorTable implements PaletteReader.Target {
  /** The interior's color, then those of the steps, and padding up to a power of two. */
  private final long[] entries;

  private final int steps;
  private final boolean cyclic;

  /**
   * Takes a color for each step, both ends included: from place 0 to 1, or -1/2 to 1/2 if cyclic.
   */
  ColorTable(int steps, boolean cyclic, int interior, IntToLongFunction colors) {
    this.steps = steps;
    this.cyclic = cyclic;
    entries = new long[2 * Integer.highestOneBit(steps + 1)];
    entries[0] = Rgb.widen(interior);
    for (int i = 0; i <= steps; i++) {
      entries[i + 1] = colors.applyAsLong(i);
    }
    Arrays.fill(entries, steps + 2, entries.length, entries[steps + 1]);
  }

  /** The table of a palette, in an even number of steps. */
  static ColorTable of(Palette palette, int steps, int interior) {
    int first = palette.cyclic() ? -steps / 2 : 0;
    return new ColorTable(
        steps, palette.cyclic(), interior, i -> palette.color((double) (first + i) / steps));
  }

  /** The steps for so many entries. The borders of sixteen flat bands fall on them. */
  static int stepsWithin(int entries) {
    return entries - 32;
  }

  /** The color at one place. */
  long at(double place) {
    double along = cyclic ? place - Math.rint(place) + 0.5 : place < 0 ? 0 : place > 1 ? 1 : place;
    return entries[1 + (int) (along * steps + 0.5)];
  }

  /** The colors at the first so many places. */
  void read(Row places, int size, float[] scratch, long[] colors) {
    index(places.values, (float) places.scale, places.offset, size, scratch);
    lookUp(entries, scratch, size, colors, 0);
  }

  /** Gives a strip the colors at {@code value * scale + offset}. */
  @Override
  public void read(float[] values, float scale, double offset, Strip strip) {
    index(values, scale, offset, strip.size, strip.places);
    lookUp(entries, strip.places, strip.size, strip.colors, strip.at);
  }

  private void index(float[] values, float scale, double offset, int size, float[] indices) {
    if (cyclic) {
      wrap(values, scale, (float) (offset - Math.rint(offset)), size, indices);
    } else {
      clamp(values, scale, (float) offset, size, indices);
    }
  }

  private void wrap(float[] values, float scale, float offset, int size, float[] indices) {
    float perCycle = steps;
    float middle = ROUNDER + 1 + perCycle / 2;
    for (int i = 0; i < size; i++) {
      float place = values[i] * scale + offset;
      indices[i] = (place - ((place + ROUNDER) - ROUNDER)) * perCycle + middle;
    }
  }

  private void clamp(float[] values, float scale, float offset, int size, float[] indices) {
    float last = steps;
    for (int i = 0; i < size; i++) {
      float place = values[i] * scale + offset;
      // Half of x + |x| is the larger of x and zero. The last product makes infinity NaN.
      float capped = Math.min(1, place);
      indices[i] = (capped + Math.abs(capped)) * (last / 2) + (ROUNDER + 1) + place * 0;
    }
  }

  private static void lookUp(long[] entries, float[] indices, int size, long[] colors, int at) {
    int mask = entries.length - 1;
    for (int i = 0; i < size; i++) {
      colors[at + i] = entries[Float.floatToRawIntBits(indices[i]) & mask];
    }
  }
}
