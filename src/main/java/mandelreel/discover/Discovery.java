package mandelreel.discover;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleConsumer;
import mandelreel.BadInputException;
import mandelreel.discover.Pacing.Mark;
import mandelreel.discover.search.Dive;
import mandelreel.discover.search.DiveSearch;
import mandelreel.discover.search.Goal;
import mandelreel.discover.search.Survey;
import mandelreel.discover.search.Surveyor;
import mandelreel.discover.search.Taste;
import mandelreel.escape.Samplers;
import mandelreel.escape.minibrot.Minibrot;
import mandelreel.export.MinibrotSearch;
import mandelreel.export.schedule.Job;
import mandelreel.number.Figures;
import mandelreel.number.Log2;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import mandelreel.preset.syntax.Key;

/**
 * Finds dives that go on from a preset, which may be empty. {@link Start} keeps its path as far as
 * there is detail, {@link DiveSearch} finds a way from there to a minibrot, and {@link Pacing}
 * times it.
 */
public final class Discovery {
  private static final double USUAL_DEPTH = 30 * Log2.OF_TEN;
  private static final int LOOP_ATTEMPTS = 4;
  private static final double REST_SECONDS = 2;

  private final Job job;
  private final Preset preset;
  private final Surveyor surveyor;
  private final Start start;

  /**
   * Looks at the job's preset.
   *
   * @throws BadInputException if no dive can start from it
   */
  public Discovery(Job job) {
    this.job = job;
    preset = job.film().preset();
    // Not the job's samplers, which would report each of many reference orbits as progress.
    surveyor = new Surveyor(new Samplers(), preset.settings().formula());
    start = Start.of(job, surveyor);
  }

  /**
   * A dive that ends on a minibrot; {@code progress} hears the share of the work that is done.
   *
   * @throws BadInputException if none is found
   */
  public Found dive(Wish wish, DoubleConsumer progress) {
    Random random = random(wish);
    Taste taste = wish.style().taste(random);
    Dressing dressing = dressing(wish, random);
    Goal goal = goal(wish);
    Dive dive =
        new DiveSearch(surveyor, goal, taste, random, job.workers(), progress)
            .from(start.view())
            .orElseThrow(() -> notFound(goal));
    List<Mark> marks = Pacing.of(dive, start.view().depth(), taste);
    List<Double> sights = new ArrayList<>(Pacing.highlights(dive, start.view().depth(), taste));
    sights.add(dive.depth());
    String options = "--zoom " + Figures.zoom(goal.depth(), 6);
    Script script = withKeyframes(dressing, dive, marks, Map.of());
    if (dressing.turnsColors()) {
      progress.accept(0.9);
      Map<Mark, Double> phases = Phases.of(script, marks, surveyor, job.workers());
      script = withKeyframes(dressing, dive, marks, phases);
    }
    return new Found(
        script.headed(origin(wish, options)).text(), start.view().depth(), sights, start.notices());
  }

  /**
   * A short dive whose end runs on into its start. It lies below the end of the preset's path,
   * which it replaces.
   *
   * @throws BadInputException if none is found
   */
  public Found loop(Wish wish, DoubleConsumer progress) {
    if (!preset.settings().formula().isMandelbrot()) {
      throw new BadInputException(preset.problem("formula", "loops are found for z² + c only"));
    }
    Random random = random(wish);
    Taste taste = wish.style().taste(random);
    Script settings = dressing(wish, random).on(start.script()).withoutPath();
    Goal far = goalAt(reachable() + USUAL_DEPTH);
    for (int attempt = 0; attempt < LOOP_ATTEMPTS; attempt++) {
      progress.accept((double) attempt / LOOP_ATTEMPTS);
      Survey view =
          new DiveSearch(surveyor, far, taste, random, job.workers(), share -> {})
              .offShore(start.view());
      progress.accept((attempt + 0.5) / LOOP_ATTEMPTS);
      Loop loop = Loop.in(view, surveyor, taste, random).orElse(null);
      if (loop != null) {
        return new Found(
            loop.write(settings, preset, givenDuration()).headed(origin(wish, "--loop")).text(),
            loop.view().depth(),
            List.of(loop.view().depth() + loop.doublings()),
            wish.depth().isEmpty()
                ? List.of()
                : List.of("A loop has no end, so its zoom is ignored."));
      }
    }
    throw new BadInputException(
        "No point that repeats itself was found. Try another --seed, or a start with more detail.");
  }

  /** Neighboring seeds would start Java's generator with nearly the same number. */
  private static Random random(Wish wish) {
    return new Random(new Random(wish.seed() * 0x9e3779b97f4a7c15L).nextLong());
  }

  private static String origin(Wish wish, String options) {
    return "Found by mandelreel discover %s --style %s --seed %s"
        .formatted(options, wish.style(), wish.seed());
  }

  /** A preset with a path of its own keeps its colors, even the default ones. */
  private Dressing dressing(Wish wish, Random random) {
    Dressing suiting = Dressing.of(preset, wish.style(), random);
    return start.seconds() > 0 ? Dressing.KEPT : suiting;
  }

  private Goal goal(Wish wish) {
    if (wish.depth().isPresent()) {
      return goalAt(wish.depth().getAsDouble());
    }
    // Whole powers of ten, so that the goal can be written down and asked for again.
    double roomy = 1.2 * reachable() / Log2.OF_TEN;
    return goalAt(Math.max(USUAL_DEPTH, Math.ceil(roomy) * Log2.OF_TEN));
  }

  private Goal goalAt(double depth) {
    return new Goal(depth, preset.settings().formula().steps().get(0).degree());
  }

  /** The depth of the minibrots in the start's view. */
  private double reachable() {
    return goalAt(USUAL_DEPTH).reachedFrom(start.view().depth());
  }

  private BadInputException notFound(Goal goal) {
    double depth = start.view().depth();
    double usual = Math.ceil(1.1 * reachable() / Log2.OF_TEN);
    return new BadInputException(
        "No dive to zoom "
            + Figures.zoom(goal.depth(), 3)
            + " was found from the view at zoom "
            + Figures.zoom(depth, 2)
            + (goal.depth() < usual * Log2.OF_TEN
                ? ": its minibrots lie deeper. Try --zoom 1e" + (int) usual + " or more."
                : ". Try another --seed, or a start with more detail and less black."));
  }

  private Script withKeyframes(
      Dressing dressing, Dive dive, List<Mark> marks, Map<Mark, Double> phases) {
    Script before = dressing.on(start.script());
    Mark end = marks.get(marks.size() - 1);
    double scale = timeScale(end.seconds() + REST_SECONDS);
    Script script = givenDuration() ? before : before.without(Key.DURATION);
    int highlights = 0;
    for (Mark mark : marks) {
      Map<Key, String> values = new EnumMap<>(Key.class);
      values.put(Key.ZOOM, Figures.zoom(mark.depth(), 2));
      values.put(Key.TIME, seconds(start.seconds() + mark.seconds() * scale, scale));
      String comment = mark.highlight() ? "Slowly past a shape." : "";
      if (mark.highlight()) {
        dressing.paletteAt(highlights++).ifPresent(palette -> values.put(Key.PALETTE, palette));
      }
      if (phases.containsKey(mark)) {
        values.put(Key.PHASE, Figures.trimmed(phases.get(mark), 2));
      }
      if (mark.equals(marks.get(0))) {
        values.put(Key.RE, dive.centre().re().toPlainString());
        values.put(Key.IM, dive.centre().im().toPlainString());
        values.putAll(automaticValues());
      }
      if (mark.equals(end)) {
        values.put(Key.ZOOM, Figures.zoom(mark.depth(), MinibrotSearch.ZOOM_DIGITS));
        values.put(Key.HOLD, seconds(REST_SECONDS * scale, scale));
        Minibrot minibrot = dive.minibrot();
        if (minibrot != null) {
          values.put(Key.ROTATION, Figures.trimmed(upright(minibrot), 1));
          comment = "A minibrot of period " + minibrot.period() + ".";
        }
      }
      script = script.then(comment, values);
    }
    return script;
  }

  /** Rounded down, so that the times fit a given duration, and finely enough to keep them apart. */
  private static String seconds(double seconds, double scale) {
    int decimals = 1 + (int) Math.max(0, Math.ceil(-StrictMath.log10(scale)));
    double unit = StrictMath.pow(10, decimals);
    return Figures.trimmed(Math.floor(seconds * unit) / unit, decimals);
  }

  /** A duration is meant for the new dive only if there is no path yet to fill it. */
  private boolean givenDuration() {
    return preset.settings().duration().isPresent() && (job.film().camera().route().length() == 0);
  }

  private double timeScale(double naturalSeconds) {
    return givenDuration()
        ? (preset.settings().duration().getAsDouble() - start.seconds()) / naturalSeconds
        : 1 / preset.settings().speed();
  }

  /** Limits, color ranges and stretches that the preset gives would not suit the depths to come. */
  private Map<Key, String> automaticValues() {
    Map<Key, String> values = new EnumMap<>(Key.class);
    for (Keyframe keyframe : preset.keyframes()) {
      keyframe.iterations().ifPresent(given -> values.put(Key.ITERATIONS, "auto"));
      keyframe.sensitivity().ifPresent(given -> values.put(Key.SENSITIVITY, "auto"));
      keyframe.baseline().ifPresent(given -> values.put(Key.BASELINE, "auto"));
      keyframe.stretch().ifPresent(given -> values.put(Key.STRETCH, "auto"));
    }
    return values;
  }

  private double upright(Minibrot minibrot) {
    double upright = preset.settings().imaginaryUp() ? -minibrot.rotation() : minibrot.rotation();
    return start.rotation() + Math.IEEEremainder(upright - start.rotation(), 360);
  }
}
