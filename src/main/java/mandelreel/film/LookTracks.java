package mandelreel.film;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import mandelreel.camera.Camera;
import mandelreel.camera.Playhead;
import mandelreel.camera.Position;
import mandelreel.color.Dial;
import mandelreel.color.Shader;
import mandelreel.color.Style;
import mandelreel.color.palette.Palette;
import mandelreel.color.palette.PaletteMix;
import mandelreel.expression.Curve;
import mandelreel.preset.Cue;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import mandelreel.preset.syntax.Key;
import mandelreel.preset.syntax.Type;
import org.jspecify.annotations.Nullable;

/**
 * Each value of the look as a function of time. Keyframes give it along the path. Cues then take
 * over, each blending from whatever the value was. Last, an expression is added. Safe for any
 * number of threads.
 */
final class LookTracks {
  private final List<Keyframe> keyframes;
  private final Camera camera;

  // The cues that change anything of the look, and those that change each part of it.
  private final List<TimedCue> all;
  private final Map<Dial, List<TimedCue>> dials = new EnumMap<>(Dial.class);
  private final List<TimedCue> interiors;
  private final List<TimedCue> palettes;

  private final Map<Dial, Curve> added = new EnumMap<>(Dial.class);

  private final @Nullable Curve shader;

  /** For each of {@link #palettes}, what it blends from, once that has been asked for. */
  private final Map<Integer, PaletteMix> paletteStarts = new HashMap<>();

  /** For each number of cues that have started, the highest {@code edges} that they set. */
  private final double[] highestEdges;

  LookTracks(Preset preset, Camera camera, List<TimedCue> cues) {
    keyframes = preset.keyframes();
    this.camera = camera;
    all = only(cues, Cue::changesLook);
    interiors = only(all, cue -> cue.interior().isPresent());
    palettes = only(all, cue -> cue.palette() != null);
    for (Dial dial : Dial.values()) {
      dials.put(dial, only(all, cue -> cue.dials().containsKey(dial)));
      Curve curve = camera.signals().curve(Key.of(dial).add());
      if (curve != null) {
        added.put(dial, curve);
      }
    }
    shader = camera.signals().curve(Key.SHADER);
    highestEdges = new double[all.size() + 1];
    for (int i = 0; i < all.size(); i++) {
      double edges = all.get(i).cue().dials().getOrDefault(Dial.EDGES, 0.0);
      highestEdges[i + 1] = Math.max(highestEdges[i], edges);
    }
  }

  /** How many cues have begun to change the look by a time. */
  int cuesStarted(double seconds) {
    return TimedCue.started(all, seconds);
  }

  double highestCuedEdges(double seconds) {
    return highestEdges[cuesStarted(seconds)];
  }

  /** The style at a moment, under only the cues that have started by {@code horizon} seconds. */
  Style style(Playhead now, double horizon, Palette palette) {
    Style keyed = keyed(now.position());
    Shader own = keyed.shader();
    return (own == null || shader == null
            ? keyed
            : keyed.withShader(own.at(shader.values(now.seconds()))))
        .with(
            palette,
            Style.dials(dial -> withAdded(dial, cued(dial, keyed, now.seconds(), horizon), now)))
        .withInterior(interior(keyed.interior(), now.seconds(), horizon));
  }

  /** Likewise the palettes. */
  PaletteMix palettes(Playhead now, double horizon) {
    int last = TimedCue.started(palettes, horizon) - 1;
    return last < 0 ? keyedPalettes(now.position()) : cuedPalettes(last, now.seconds());
  }

  /** The density as the camera gets so far along the route, if cues decide it by then. */
  OptionalDouble cuedDensity(double distance) {
    List<TimedCue> cues = cuesOf(Dial.DENSITY);
    if (cues.isEmpty()) {
      return OptionalDouble.empty();
    }
    Playhead then = camera.reaching(camera.route().position(distance));
    return TimedCue.started(cues, then.seconds()) == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            cued(Dial.DENSITY, keyed(then.position()), then.seconds(), then.seconds()));
  }

  private Style keyed(Position position) {
    Style next = keyframes.get(position.leg() + 1).style();
    return keyframes.get(position.leg()).style().towards(next, position.progress());
  }

  private double cued(Dial dial, Style keyed, double seconds, double horizon) {
    return blended(
        cuesOf(dial),
        cue -> Objects.requireNonNull(cue.dials().get(dial)),
        keyed.get(dial),
        seconds,
        horizon);
  }

  private int interior(int keyed, double seconds, double horizon) {
    int color = 0;
    for (int shift : new int[] {0, 8, 16}) {
      double channel =
          blended(
              interiors,
              cue -> (cue.interior().getAsInt() >> shift) & 0xff,
              (keyed >> shift) & 0xff,
              seconds,
              horizon);
      color |= (int) Math.round(channel) << shift;
    }
    return color;
  }

  private double withAdded(Dial dial, double value, Playhead now) {
    Curve curve = added.get(dial);
    if (curve == null) {
      return value;
    }
    double sum = value + curve.at(now.seconds());
    Type range = Key.of(dial).type();
    return dial == Dial.PHASE || dial == Dial.LIGHT
        ? sum
        : Math.max(Double.parseDouble(range.min()), Math.min(Double.parseDouble(range.max()), sum));
  }

  /** A value after some cues. Those before the latest that is complete make no difference. */
  private static double blended(
      List<TimedCue> cues,
      ToDoubleFunction<Cue> target,
      double keyed,
      double seconds,
      double horizon) {
    int end = TimedCue.started(cues, horizon);
    int first = Math.max(0, end - 1);
    while (first > 0 && cues.get(first).share(seconds) < 1) {
      first--;
    }
    double value = keyed;
    for (TimedCue timed : cues.subList(first, end)) {
      double share = timed.share(seconds);
      double wanted = target.applyAsDouble(timed.cue());
      value = share >= 1 ? wanted : value + (wanted - value) * share;
    }
    return value;
  }

  private PaletteMix keyedPalettes(Position position) {
    return PaletteMix.of(keyframes.get(position.leg()).style().palette())
        .towards(keyframes.get(position.leg() + 1).style().palette(), position.progress());
  }

  /** The palettes at a time, where the cue with this index is the latest. */
  private PaletteMix cuedPalettes(int index, double seconds) {
    Palette target = Objects.requireNonNull(palettes.get(index).cue().palette());
    double share = palettes.get(index).share(seconds);
    return share >= 1 ? PaletteMix.of(target) : paletteStart(index).towards(target, share);
  }

  /** A cue that cuts in on a fade stops it, and blends from the colors that it had reached. */
  private synchronized PaletteMix paletteStart(int index) {
    int first = index;
    while (first > 0
        && !paletteStarts.containsKey(first)
        && palettes.get(first - 1).share(palettes.get(first).start()) < 1) {
      first--;
    }
    for (int i = first; i <= index; i++) {
      if (!paletteStarts.containsKey(i)) {
        double start = palettes.get(i).start();
        PaletteMix reached =
            i == 0 ? keyedPalettes(camera.at(start).position()) : cuedPalettes(i - 1, start);
        paletteStarts.put(i, reached.settled());
      }
    }
    return Objects.requireNonNull(paletteStarts.get(index));
  }

  private List<TimedCue> cuesOf(Dial dial) {
    return Objects.requireNonNull(dials.get(dial));
  }

  private static List<TimedCue> only(List<TimedCue> cues, Predicate<Cue> wanted) {
    return cues.stream().filter(timed -> wanted.test(timed.cue())).toList();
  }
}
