package mandelreel.color;

import mandelreel.color.palette.Palette;
import org.jspecify.annotations.Nullable;

/** Gives samples their colors from a look's palette, before any light falls on them. */
final class PaletteReader {
  /** Coloring by distance is halfway along the palette at this many thousandths of the picture. */
  private static final float HALFWAY = 3;

  private static final float MEAN_STRIPE = 0.35f;
  private static final float STRIPE_STRETCH = 2;

  private final Look look;
  private final Style style;
  private final double phase;
  private final ColorLoops loops;
  private final @Nullable ColorTable table;

  PaletteReader(Look look, ColorLoops loops, boolean tabulated) {
    this.look = look;
    this.loops = loops;
    style = look.style();
    phase = look.phase();
    table = tabulated ? ColorTable.of(style.palette(), style.interior()) : null;
  }

  void read(Strip strip, Screen screen, int[] out) {
    double perCount = 1 / look.sensitivity();
    double atBase = look.linear(strip.base);
    if (style.coloring() == Coloring.COUNT && style.transfer() == Transfer.LINEAR) {
      if (table == null) {
        readExactly(strip, out);
      } else if (look.shoulder().isNone()) {
        lookUp(strip, strip.counts, perCount, atBase + phase, out);
      } else {
        loops.compress(
            strip.counts, (float) perCount, (float) atBase, look.shoulder(), 0, strip.size, out);
        table.lookUp(out, strip.size);
      }
      return;
    }
    switch (style.coloring()) {
      case COUNT -> byCount(strip, (float) perCount, (float) atBase);
      case DISTANCE -> byDistance(strip, (float) screen.thousandths() / HALFWAY);
      case STRIPES -> byStripes(strip, Lighting.narrowStripes(style) / screen.toPixels());
    }
    style.transfer().bend(strip.places, strip.size);
    lookUp(strip, strip.places, 1, phase, out);
  }

  private static void byCount(Strip strip, float perCount, float atBase) {
    for (int i = 0; i < strip.size; i++) {
      strip.places[i] = strip.counts[i] * perCount + atBase;
    }
  }

  private static void byDistance(Strip strip, float scale) {
    for (int i = 0; i < strip.size; i++) {
      float distance = (float) Math.sqrt(strip.x[i] * strip.x[i] + strip.y[i] * strip.y[i]) * scale;
      strip.places[i] = 1 / (1 + (float) Math.sqrt(distance));
    }
  }

  /** They fade to their mean near the set, which is {@code narrow} units away. */
  private static void byStripes(Strip strip, float narrow) {
    for (int i = 0; i < strip.size; i++) {
      float square = strip.x[i] * strip.x[i] + strip.y[i] * strip.y[i];
      float shown = square / (square + narrow * narrow);
      strip.places[i] = MEAN_STRIPE + STRIPE_STRETCH * shown * (strip.stripes[i] - 0.5f);
    }
  }

  /** In doubles, so that a whole count gets the very color that the manual defines. */
  private void readExactly(Strip strip, int[] out) {
    Palette palette = style.palette();
    for (int i = 0; i < strip.size; i++) {
      float count = strip.counts[i];
      double place = look.unshifted((double) strip.base + count) + phase;
      out[i] = count == PackedSamples.INSIDE ? style.interior() : palette.rgb(place);
    }
  }

  /** Reads the palette at {@code value * scale + offset}. */
  private void lookUp(Strip strip, float[] values, double scale, double offset, int[] out) {
    Palette palette = style.palette();
    if (table == null) {
      for (int i = 0; i < strip.size; i++) {
        boolean inside = strip.counts[i] == PackedSamples.INSIDE;
        out[i] = inside ? style.interior() : palette.rgb(values[i] * scale + offset);
      }
      return;
    }
    if (palette.cyclic()) {
      float withinCycle = (float) (offset - Math.floor(offset));
      loops.wrap(strip.counts, values, (float) scale, withinCycle, 0, strip.size, out);
    } else {
      loops.clamp(strip.counts, values, (float) scale, (float) offset, 0, strip.size, out);
    }
    table.lookUp(out, strip.size);
  }
}
