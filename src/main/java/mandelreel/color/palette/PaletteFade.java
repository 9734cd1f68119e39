package mandelreel.color.palette;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import mandelreel.pixel.Rgb;

/**
 * The palettes on the way from one to another. A plain mixture of unlike hues is grey, so each
 * color instead turns round the hue circle, and keeps its chroma.
 *
 * <p>Neighbouring colors must turn the same way, or a seam would open between them. So the turn is
 * followed along the palette, and changes sides only within a soft seam, where colors are mixed
 * plainly. Safe for any number of threads.
 */
public final class PaletteFade {
  private static final int FEWEST_KNOTS = 1024;
  private static final int KNOTS_PER_STOP = 4;

  /** So many steps of the way are computed, and those between them are mixed from two. */
  private static final int STEPS = 16;

  /** In radians, a turn goes the long way round by at most this much past a half circle. */
  private static final double DETOUR = 0.6;

  /** Below this chroma a color has no hue to speak of. */
  private static final double GREY = 0.02;

  /** The share of the palette to each side of a seam over which the turn gives way. */
  private static final double SEAM = 0.04;

  private final Palette like;
  private final Oklab[] from;
  private final Oklab[] to;

  /** For each knot, the angle through which its hue turns, and how far it does so and not mix. */
  private final double[] turns;

  private final double[] turning;
  private final Map<Integer, long[]> steps = new ConcurrentHashMap<>();

  private PaletteFade(Palette like, int stops, DoubleFunction<Oklab> start, Palette end) {
    this.like = like;
    int knots = Math.max(FEWEST_KNOTS, KNOTS_PER_STOP * stops);
    from = new Oklab[knots + 1];
    to = new Oklab[knots + 1];
    Arrays.setAll(from, i -> start.apply((double) i / knots));
    Arrays.setAll(to, i -> Oklab.of(end.color((double) i / knots)));
    turns = new double[knots + 1];
    turning = new double[knots + 1];
    followTurns();
  }

  /** Between two palettes that are both cyclic, or both not. */
  public static PaletteFade between(Palette from, Palette to) {
    return new PaletteFade(
        to.continuous() ? from : to,
        Math.max(from.stops(), to.stops()),
        place -> Oklab.of(from.color(place)),
        to);
  }

  /** From a palette's own lightness in the hue of a ramp, to that palette. */
  public static PaletteFade fromHueOf(Palette ramp, Palette to) {
    Oklab tint = Oklab.of(ramp.color(0.5));
    return new PaletteFade(
        to,
        to.stops(),
        place -> {
          Oklab own = Oklab.of(to.color(place));
          return tint.chroma() < GREY
              ? own
              : Oklab.polar(own.lightness(), own.chroma(), tint.hue());
        },
        to);
  }

  private void followTurns() {
    for (int i = 0; i < turns.length; i++) {
      double shortest = Math.IEEEremainder(to[i].hue() - from[i].hue(), 2 * Math.PI);
      double before = i == 0 ? shortest : turns[i - 1];
      double nearest = before + Math.IEEEremainder(shortest - before, 2 * Math.PI);
      turns[i] = Math.abs(nearest) < Math.PI + DETOUR ? nearest : shortest;
      turning[i] = smoothstep(Math.min(from[i].chroma(), to[i].chroma()) / GREY);
    }
    int knots = turns.length - 1;
    int reach = (int) (SEAM * knots);
    // Flat bands have edges of their own, which hide a seam.
    for (int i = 1; !(like instanceof Bands) && i <= knots; i++) {
      boolean closing = i == knots && like.cyclic();
      if (Math.abs(turns[closing ? 0 : i] - turns[i - 1]) > Math.PI) {
        for (int away = -reach; away <= reach; away++) {
          int at = like.cyclic() ? Math.floorMod(i + away, knots) : i + away;
          if (at >= 0 && at <= knots) {
            turning[at] *= smoothstep((double) Math.abs(away) / reach);
          }
        }
      }
    }
    if (like.cyclic()) {
      turns[knots] = turns[0];
      turning[knots] = turning[0];
    }
  }

  private static double smoothstep(double x) {
    return x >= 1 ? 1 : x * x * (3 - 2 * x);
  }

  /** The palette at a share of the way, from 0 to 1. */
  public Palette at(double share) {
    int step = Math.min(STEPS - 1, (int) (share * STEPS));
    long[] before = steps.computeIfAbsent(step, this::colors);
    long[] after = steps.computeIfAbsent(step + 1, this::colors);
    long[] knots = new long[before.length];
    Arrays.setAll(knots, i -> Rgb.blend(before[i], after[i], share * STEPS - step));
    return new Knots(knots, like.cyclic(), like.continuous(), (knots.length - 1) / KNOTS_PER_STOP);
  }

  private long[] colors(int step) {
    double share = (double) step / STEPS;
    long[] colors = new long[from.length];
    for (int i = 0; i < colors.length; i++) {
      Oklab mixed = from[i].towards(to[i], share);
      double chroma = from[i].chroma() + (to[i].chroma() - from[i].chroma()) * share;
      Oklab turned = Oklab.polar(mixed.lightness(), chroma, from[i].hue() + turns[i] * share);
      colors[i] = mixed.towards(turned, turning[i]).color();
    }
    return colors;
  }
}
