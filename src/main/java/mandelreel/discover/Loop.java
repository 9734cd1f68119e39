package mandelreel.discover;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import mandelreel.color.Coloring;
import mandelreel.color.Dial;
import mandelreel.color.Style;
import mandelreel.discover.search.DiveSearch;
import mandelreel.discover.search.Misiurewicz;
import mandelreel.discover.search.Survey;
import mandelreel.discover.search.Survey.Spot;
import mandelreel.discover.search.Surveyor;
import mandelreel.discover.search.Taste;
import mandelreel.escape.Samplers;
import mandelreel.film.Film;
import mandelreel.film.Shot;
import mandelreel.number.Figures;
import mandelreel.number.Log2;
import mandelreel.preset.Preset;
import mandelreel.preset.syntax.Key;

/**
 * A dive into a {@link Misiurewicz} point by whole repetitions, so that its last picture is its
 * first.
 *
 * @param view at its start
 */
record Loop(Misiurewicz point, int repetitions, Survey view) {
  private static final int SPOTS = 48;
  private static final double LOG2_RADIUS = -5;

  /** So far below the view in which a point was found, the repetition is exact to the eye. */
  private static final double SETTLING = 24;

  private static final double SHORTEST = 5;
  private static final double LONGEST = 10;
  private static final double DOUBLINGS_PER_SECOND = 0.8;

  /** The doublings from the shorter side down to a sample of a large picture. */
  private static final double SAMPLE_DEPTH = 15;

  private static final int ZOOM_DIGITS = 8;

  /** The best loop among the spots of a view. */
  static Optional<Loop> in(Survey from, Surveyor surveyor, Taste taste, Random random) {
    List<Loop> loops = new ArrayList<>();
    for (int i = 0; i < SPOTS && !from.spots().isEmpty(); i++) {
      // The eyes of spirals and the forks of branches have the highest counts.
      double rank = 1 - (i % 2 == 0 ? 0.1 : 1) * random.nextDouble();
      Spot spot = from.spots().get((int) (rank * (from.spots().size() - 1)));
      Misiurewicz.near(from.pointAt(spot), LOG2_RADIUS - from.depth(), spot.count())
          .filter(point -> point.doublings() < LONGEST)
          .ifPresent(
              point -> {
                double depth = Math.ceil(from.depth() + SETTLING);
                int rise = (int) (SETTLING * point.period() / point.doublings());
                Survey view = surveyor.survey(point.point(), depth, spot.count() + rise);
                loops.add(new Loop(point, calmest(point), view));
              });
    }
    return loops.stream()
        .filter(loop -> DiveSearch.fine(loop.view))
        .max(Comparator.comparingDouble(loop -> loop.worth(taste)));
  }

  /**
   * The eye of a spiral and the fork of a branch repeat after a little zoom, and have detail all
   * around. A tip takes more, and leaves half of the picture empty.
   */
  private double worth(Taste taste) {
    return taste.worth(view)
        - Math.abs(degrees()) / 360
        - 0.6 * Log2.of(Math.max(0.25, point.doublings() / point.period()));
  }

  /** Of the numbers of repetitions that give a fair length, the one with the least turn. */
  private static int calmest(Misiurewicz point) {
    return IntStream.rangeClosed(
            (int) Math.ceil(SHORTEST / point.doublings()), (int) (LONGEST / point.doublings()))
        .boxed()
        .min(Comparator.comparingDouble(count -> Math.abs(point.degrees(count))))
        .orElse(1);
  }

  double doublings() {
    return repetitions * point.doublings();
  }

  private double degrees() {
    return point.degrees(repetitions);
  }

  /**
   * Writes the loop under a preset's settings. Automatic values would drift, so they are measured
   * once and then given: the limit and the baseline rise just as the counts do.
   */
  Script write(Script settings, Preset preset, boolean keepsDuration) {
    Script script = settings.with(Key.LOOP, "true").with(Key.EASE, "linear");
    if (!keepsDuration) {
      double seconds = doublings() / DOUBLINGS_PER_SECOND / preset.settings().speed();
      script = script.with(Key.DURATION, Figures.trimmed(Math.max(1, seconds), 0));
    }
    if (preset.settings().style().ranked()) {
      // Only given values are the very same at both ends.
      script = script.with(Key.TRANSFER, "linear");
    }
    Map<Key, String> first = lookOfLastKeyframe(preset);
    first.put(Key.RE, point.point().re().toPlainString());
    first.put(Key.IM, point.point().im().toPlainString());
    first.put(Key.ZOOM, Figures.zoom(view.depth(), ZOOM_DIGITS));
    Shot shot = metered(script.then("", first));
    Style style = shot.look().style();

    int rise = repetitions * point.period();
    // Counts rise without bound towards the centre, where no black dot may show.
    long limit = 2L * shot.iterations() + (long) (SAMPLE_DEPTH * rise / doublings());
    double baseline = Math.rint(shot.look().baseline() * 1000) / 1000;
    first.put(Key.ITERATIONS, Long.toString(limit));
    first.put(Key.SENSITIVITY, Figures.trimmed(shot.look().sensitivity(), 3));
    first.put(Key.BASELINE, Figures.trimmed(baseline, 3));

    Map<Key, String> last = new EnumMap<>(Key.class);
    double turn = preset.settings().imaginaryUp() ? -degrees() : degrees();
    last.put(Key.ZOOM, Figures.zoom(view.depth() + doublings(), ZOOM_DIGITS));
    last.put(Key.ROTATION, Figures.trimmed(shot.view().rotation() + turn, 5));
    last.put(Key.ITERATIONS, Long.toString(limit + rise));
    if (style.coloring() == Coloring.COUNT) {
      last.put(Key.BASELINE, Figures.trimmed(baseline + rise, 3));
      // Whole cycles do not show at the seam, and let the colors move with the shapes.
      double cycles = Math.rint(style.get(Dial.DENSITY) * rise / shot.look().sensitivity());
      if (cycles > 0 && style.palette().cyclic()) {
        last.put(Key.PHASE, Figures.trimmed(style.get(Dial.PHASE) + cycles, 6));
      }
    }
    return script
        .then("", first)
        .then("The same picture, " + Figures.trimmed(doublings(), 1) + " doublings deeper.", last);
  }

  /** What the path's end sets besides the top level, since the path itself is dropped. */
  private static Map<Key, String> lookOfLastKeyframe(Preset preset) {
    Style top = preset.settings().style();
    Style own = preset.keyframes().get(preset.keyframes().size() - 1).style();
    Map<Key, String> values = new EnumMap<>(Key.class);
    for (Dial dial : Dial.values()) {
      if (own.get(dial) != top.get(dial)) {
        values.put(Key.of(dial), Figures.trimmed(own.get(dial), 6));
      }
    }
    if (!own.palette().equals(top.palette())) {
      values.put(Key.PALETTE, own.palette().toString());
    }
    return values;
  }

  /** The last view of a location, with automatic values. */
  private static Shot metered(Script location) {
    Film film = new Film(location.withAutomaticValues().silentPreset(), new Samplers());
    return film.still(film.camera().route().keyframe(1));
  }
}
