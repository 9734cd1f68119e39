package mandelreel.color;

import mandelreel.color.palette.Palette;
import mandelreel.sample.Channel;
import org.jspecify.annotations.Nullable;

/**
 * Turns samples into colors under one {@link Look}, for stills, tiles and estimates alike. Safe for
 * any number of threads.
 */
public final class Colorizer {
  /** Each step works on so many samples before the next, which keeps them in the nearest cache. */
  private static final int STRIP = 256;

  private final Look look;
  private final Style style;
  private final ColorLoops loops;
  private final @Nullable ColorTable table;

  private Colorizer(Look look, ColorLoops loops, @Nullable ColorTable table) {
    this.look = look;
    style = look.style();
    this.loops = loops;
    this.table = table;
  }

  /** For samples that are colored once. It asks the palette itself, and has no time to warm up. */
  public static Colorizer exact(Look look) {
    return new Colorizer(look, new ScalarColorLoops(), null);
  }

  /** For samples that are colored in every frame: many times as fast, and nearly exact. */
  public static Colorizer tabulated(Look look) {
    Style style = look.style();
    return new Colorizer(
        look, ColorLoops.fastest(), ColorTable.of(style.palette(), style.interior()));
  }

  public int interior() {
    return style.interior();
  }

  /** Writes the colors of the first so many samples, as 0xRRGGBB. */
  public void color(PackedSamples samples, int count, Screen screen, int[] out) {
    Relief relief = style.shaded() ? Relief.of(style, screen) : null;
    for (int from = 0; from < count; from += STRIP) {
      int to = Math.min(count, from + STRIP);
      readPalette(samples, from, to, out);
      if (relief != null) {
        float[] x = samples.channel(Channel.DISTANCE_X);
        float[] y = samples.channel(Channel.DISTANCE_Y);
        loops.shade(samples.counts(), x, y, relief, from, to, out);
      }
    }
  }

  private void readPalette(PackedSamples samples, int from, int to, int[] out) {
    float[] counts = samples.counts();
    Palette palette = style.palette();
    if (table == null) {
      double phase = look.phase();
      for (int i = from; i < to; i++) {
        double place = look.unshifted((double) samples.base() + counts[i]) + phase;
        out[i] = counts[i] == PackedSamples.INSIDE ? style.interior() : palette.rgb(place);
      }
      return;
    }
    double start = look.linear(samples.base()) + look.phase();
    float scale = (float) (1 / look.sensitivity());
    if (palette.cyclic()) {
      loops.wrap(counts, scale, (float) (start - Math.floor(start)), from, to, out);
    } else if (look.shoulder().isNone()) {
      loops.clamp(counts, scale, (float) start, from, to, out);
    } else {
      loops.compress(counts, scale, (float) start, look.shoulder(), from, to, out);
    }
    lookUp(table.entries(), from, to, out);
  }

  /** Plain loads measure twice as fast as gather instructions. */
  private static void lookUp(int[] table, int from, int to, int[] entries) {
    for (int i = from; i < to; i++) {
      entries[i] = table[entries[i]];
    }
  }
}
