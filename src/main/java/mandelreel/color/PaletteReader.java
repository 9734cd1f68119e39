package mandelreel.color;

import mandelreel.color.palette.Palette;
import org.jspecify.annotations.Nullable;

/** Gives samples their colors from a look's palette, before any light falls on them. */
final class PaletteReader {
  /** Coloring by distance is halfway along the palette at this many thousandths of the picture. */
  private static final float HALFWAY = 3;

  private static final float MEAN_STRIPE = 0.35f;
  private static final float STRIPE_STRETCH = 2;

  /** Closer to the set than so many pixels, the angle turns faster than pixels can show. */
  private static final float NARROW_ANGLE = 3;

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

  /** Whether the palette is read by the count and nothing bends it, so that no strip is needed. */
  boolean straight() {
    return style.coloring() == Coloring.COUNT && style.transfer() == Transfer.LINEAR;
  }

  /** Reads it {@link #straight}, for a range of counts from which {@code base} was taken off. */
  void read(float[] counts, int base, int from, int to, int[] out) {
    if (table == null) {
      readExactly(counts, base, from, to, out);
      return;
    }
    float perCount = (float) (1 / look.sensitivity());
    if (look.shoulder().isNone()) {
      findEntries(counts, counts, perCount, look.linear(base) + phase, from, to, out);
    } else {
      loops.compress(counts, perCount, (float) look.linear(base), look.shoulder(), from, to, out);
    }
    table.lookUp(out, from, to);
  }

  void read(Strip strip, Screen screen, int[] out) {
    if (straight()) {
      read(strip.counts, strip.base, 0, strip.size, out);
      return;
    }
    switch (style.coloring()) {
      case COUNT ->
          byCount(strip, (float) (1 / look.sensitivity()), (float) look.linear(strip.base));
      case DISTANCE -> byDistance(strip, (float) screen.thousandths() / HALFWAY);
      case STRIPES -> byStripes(strip, Lighting.narrowStripes(style) / screen.toPixels());
      case ANGLE -> byAngle(strip, screen, style.get(Dial.LIGHT));
    }
    style.transfer().bend(strip.places, strip.size);
    if (table == null) {
      for (int i = 0; i < strip.size; i++) {
        boolean inside = strip.counts[i] == PackedSamples.INSIDE;
        out[i] = inside ? style.interior() : style.palette().rgb(strip.places[i] + phase);
      }
    } else {
      findEntries(strip.counts, strip.places, 1, phase, 0, strip.size, out);
      table.lookUp(out, 0, strip.size);
    }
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

  /** By the angle's cosine, which has no seam in any palette. It fades to a half near the set. */
  private static void byAngle(Strip strip, Screen screen, double light) {
    float towardsX = (float) screen.directionX(light) / 2;
    float towardsY = (float) screen.directionY(light) / 2;
    float narrow = NARROW_ANGLE / screen.toPixels();
    for (int i = 0; i < strip.size; i++) {
      float square = strip.x[i] * strip.x[i] + strip.y[i] * strip.y[i] + narrow * narrow;
      float along = strip.x[i] * towardsX + strip.y[i] * towardsY;
      strip.places[i] = 0.5f + along / (float) Math.sqrt(square);
    }
  }

  /** In doubles, so that a whole count gets the very color that the manual defines. */
  private void readExactly(float[] counts, int base, int from, int to, int[] out) {
    Palette palette = style.palette();
    for (int i = from; i < to; i++) {
      double place = look.unshifted((double) base + counts[i]) + phase;
      out[i] = counts[i] == PackedSamples.INSIDE ? style.interior() : palette.rgb(place);
    }
  }

  /** Finds the table's entries at {@code value * scale + offset}. */
  private void findEntries(
      float[] counts, float[] values, float scale, double offset, int from, int to, int[] out) {
    if (style.palette().cyclic()) {
      loops.wrap(counts, values, scale, (float) (offset - Math.floor(offset)), from, to, out);
    } else {
      loops.clamp(counts, values, scale, (float) offset, from, to, out);
    }
  }
}
