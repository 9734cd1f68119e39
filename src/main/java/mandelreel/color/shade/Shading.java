package mandelreel.color.shade;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import mandelreel.color.Look;
import mandelreel.color.histogram.RankScale;
import mandelreel.color.palette.Palette;
import mandelreel.color.palette.PaletteFade;
import org.jspecify.annotations.Nullable;

/**
 * Makes the {@link Colorizer}s of a film, and keeps what those of neighbouring frames share. Safe
 * for any number of threads.
 */
public final class Shading {
  /** The entries of a table in each cycle. So few fit the nearest cache, and serve eight bits. */
  private static final int ENTRIES = 1 << 12;

  private static final int DEEP_ENTRIES = 1 << 16;
  private static final int ENTRIES_PER_STOP = 8;
  private static final int MOST_ENTRIES = 1 << 18;
  private static final int REMEMBERED = 8;

  private record TableKey(Palette palette, int steps, int interior) {}

  private final boolean deep;
  private final boolean folded;
  private final Map<TableKey, ColorTable> tables = new LinkedHashMap<>(16, 1, true);
  private final Map<List<Palette>, PaletteFade> fades = new LinkedHashMap<>(16, 1, true);

  /**
   * The shading for a kind of output, and a kind of formula.
   *
   * @param deep whether colors must be fine enough for more than eight bits
   * @param folded whether the formula folds the plane, as the Burning Ship does
   */
  public Shading(boolean deep, boolean folded) {
    this.deep = deep;
    this.folded = folded;
  }

  public boolean deep() {
    return deep;
  }

  public boolean folded() {
    return folded;
  }

  /** The colorizer of a look, for samples that were ranked on a scale if it has a histogram. */
  public Colorizer colorizer(Look look, @Nullable RankScale scale) {
    return new Colorizer(look, scale, this);
  }

  /** Between two palettes of one kind, or from a ramp's hue to a cyclic palette. */
  PaletteFade fade(Palette from, Palette to) {
    return remembered(
        fades,
        List.of(from, to),
        pair ->
            from.cyclic() == to.cyclic()
                ? PaletteFade.between(from, to)
                : PaletteFade.fromHueOf(from, to));
  }

  ColorTable table(Look look, Palette palette, int interior) {
    int steps = ColorTable.stepsWithin(entries(palette, look.density()));
    // Whole counts then fall on entries, and get the very colors that the manual defines.
    double cycle = look.sensitivity();
    if (!look.style().smooth() && cycle == Math.rint(cycle) && 2 * cycle < MOST_ENTRIES) {
      int even = 2 * (int) cycle;
      steps = even * Math.max(1, steps / even);
    }
    return table(palette, steps, interior);
  }

  private ColorTable table(Palette palette, int steps, int interior) {
    return remembered(
        tables,
        new TableKey(palette, steps, interior),
        key -> ColorTable.of(palette, steps, interior));
  }

  /** The stage that reads a palette through a look's histogram. Its table serves one frame. */
  Stage byRank(Look look, Palette palette, RankScale scale) {
    int stepsPerRank = entries(palette, 1) / 2;
    int steps = (int) Math.min(MOST_ENTRIES - 2, Math.ceil(stepsPerRank * scale.span()));
    double[] places = scale.places(Objects.requireNonNull(look.histogram()), steps);
    double density = look.density();
    double phase = look.phase();
    ColorTable colors = table(palette, ColorTable.stepsWithin(entries(palette, look.density())), 0);
    ColorTable table =
        new ColorTable(
            steps,
            false,
            look.style().interior(),
            i -> colors.at(look.equalized(places[i]) * density + phase));
    float perRank = (float) (1 / scale.span());
    return strip -> table.read(strip.ranks, perRank, 0, strip);
  }

  /**
   * The stage that keeps those places for a shader, which may magnify them and so needs no steps.
   */
  Stage placesByRank(Look look, RankScale scale) {
    int steps = (int) Math.ceil(ENTRIES / 2.0 * scale.span());
    double[] places = scale.places(Objects.requireNonNull(look.histogram()), steps);
    Arrays.setAll(places, i -> look.shifted(look.equalized(places[i])));
    double perRank = steps / scale.span();
    return strip -> {
      for (int i = 0; i < strip.size; i++) {
        double at = strip.ranks[i] * perRank;
        int below = Math.max(0, Math.min(steps - 1, (int) at));
        strip.places[i] =
            (float) (places[below] + (places[below + 1] - places[below]) * (at - below));
      }
      strip.place.set(strip.places, 1, 0);
    };
  }

  /** At a low density, a view magnifies a part of the palette. */
  private int entries(Palette palette, double density) {
    double plain = Math.max(deep ? DEEP_ENTRIES : ENTRIES, ENTRIES_PER_STOP * palette.stops());
    int wanted = (int) Math.min(MOST_ENTRIES, plain / Math.min(1, density));
    return 2 * Integer.highestOneBit(wanted - 1);
  }

  private static <K, V> V remembered(Map<K, V> cache, K key, Function<K, V> maker) {
    synchronized (cache) {
      V value = cache.computeIfAbsent(key, maker);
      if (cache.size() > REMEMBERED) {
        cache.remove(cache.keySet().iterator().next());
      }
      return value;
    }
  }
}
