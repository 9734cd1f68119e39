package mandelreel.color;

import java.util.List;
import mandelreel.machine.ObjectPool;
import mandelreel.sample.Channel;
import org.jspecify.annotations.Nullable;

/**
 * Turns samples into colors under one {@link Look}, for stills, tiles and estimates alike. Safe for
 * any number of threads.
 */
public final class Colorizer {
  private final Look look;
  private final Style style;
  private final List<Channel> channels;
  private final ColorLoops loops;
  private final PaletteReader palette;
  private final @Nullable PaletteReader nextPalette;
  private final ObjectPool<Strip> strips = new ObjectPool<>(Strip::new);

  private Colorizer(Look look, ColorLoops loops, boolean tabulated) {
    this.look = look;
    this.loops = loops;
    style = look.style();
    channels = List.copyOf(style.channels());
    palette = new PaletteReader(look, loops, tabulated);
    Look.Fade fade = look.fade();
    nextPalette = fade == null ? null : new PaletteReader(fade.to(), loops, tabulated);
  }

  /**
   * For samples that are colored once. It asks the palette itself, and needs no time to warm up.
   */
  public static Colorizer exact(Look look) {
    return new Colorizer(look, new ScalarColorLoops(), false);
  }

  /** For samples that are colored in every frame: many times as fast, and nearly exact. */
  public static Colorizer tabulated(Look look) {
    return new Colorizer(look, ColorLoops.fastest(), true);
  }

  public Style style() {
    return style;
  }

  /** Writes the colors of the first so many samples, as 0xRRGGBB. */
  public void color(PackedSamples samples, int count, Screen screen, int[] out) {
    Relief relief = style.hasRelief() ? Relief.of(style, screen) : null;
    Lighting lighting = style.hasLighting() ? new Lighting(style, screen) : null;
    if (palette.straight() && nextPalette == null && relief == null && lighting == null) {
      // The usual look has a single step, and is spared the copying.
      for (int from = 0; from < count; from += Strip.CAPACITY) {
        palette.read(
            samples.counts(), samples.base(), from, Math.min(count, from + Strip.CAPACITY), out);
      }
      return;
    }
    strips.use(
        strip -> {
          for (int from = 0; from < count; from += Strip.CAPACITY) {
            strip.load(samples, from, Math.min(Strip.CAPACITY, count - from), channels);
            color(strip, screen, relief, lighting);
            System.arraycopy(strip.colors, 0, out, from, strip.size);
          }
        });
  }

  private void color(
      Strip strip, Screen screen, @Nullable Relief relief, @Nullable Lighting lighting) {
    palette.read(strip, screen, strip.colors);
    Look.Fade fade = look.fade();
    if (fade != null && nextPalette != null) {
      nextPalette.read(strip, screen, strip.nextColors);
      mix(strip.colors, strip.nextColors, (int) Math.rint(256 * fade.share()), strip.size);
    }
    if (relief != null) {
      loops.shade(strip, relief, 0);
    }
    if (lighting != null) {
      lighting.compute(strip);
      loops.light(strip, 0);
    }
  }

  /** Mixes in so many 256ths of the other colors. Red and blue share one multiplication. */
  private static void mix(int[] colors, int[] others, int share, int count) {
    int rest = 256 - share;
    for (int i = 0; i < count; i++) {
      int redBlue = (colors[i] & 0xff00ff) * rest + (others[i] & 0xff00ff) * share + 0x800080;
      int green = (colors[i] & 0xff00) * rest + (others[i] & 0xff00) * share + 0x8000;
      colors[i] = ((redBlue & 0xff00ff00) | (green & 0xff0000)) >>> 8;
    }
  }
}
