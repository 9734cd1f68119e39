package mandelreel.discover;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mandelreel.BadInputException;
import mandelreel.camera.Camera;
import mandelreel.color.NamedLook;
import mandelreel.discover.search.Dive;
import mandelreel.discover.search.DiveSearch;
import mandelreel.discover.search.Goal;
import mandelreel.discover.search.Survey;
import mandelreel.discover.search.Surveyor;
import mandelreel.discover.search.Taste;
import mandelreel.escape.Samplers;
import mandelreel.export.schedule.Job;
import mandelreel.number.Figures;
import mandelreel.number.Log2;
import mandelreel.preset.Preset;
import mandelreel.preset.Presets;
import mandelreel.preset.syntax.Key;
import mandelreel.preset.syntax.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Finds dives that go on from a preset, which may be empty. {@link Start} keeps its path as far as
 * there is detail, and {@link DiveSearch} finds a way from there to a minibrot. {@link Pacing}
 * times it, or the {@link Director} if it follows a song. {@link PathWriter} and {@link
 * ColorWriter} write it down.
 */
public final class Discovery {
  private static final double USUAL_DEPTH = 30 * Log2.OF_TEN;
  private static final int LOOP_ATTEMPTS = 4;
  private static final double REST_SECONDS = 3;

  /** A shorter duration has no room for pauses. */
  private static final double ROOMY_SECONDS = 30;

  /** A dive to a song makes about so many doublings a second, within these powers of ten. */
  private static final double SONG_SPEED = 0.9;

  private static final int LEAST_SONG_EXPONENT = 6;
  private static final int MOST_SONG_EXPONENT = 300;

  /** A path that is kept takes at most this share of a song, unless it gives its own times. */
  private static final double KEPT_SHARE = 0.4;

  private final Job job;
  private final Preset preset;
  private final Surveyor surveyor;
  private final Start firstChoice;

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
    firstChoice = Start.of(job, surveyor, false);
  }

  /**
   * A dive that ends on a minibrot; {@code progress} hears the share of the work that is done.
   *
   * @throws BadInputException if none is found
   */
  public Found dive(Wish wish, DoubleConsumer progress) {
    Director director = wish.music() ? new Director(preset.listened().score(), songLength()) : null;
    Random random = random(wish);
    Taste taste = wish.style().taste(random);
    Telling telling = Telling.draw(random);
    Predicate<NamedLook> suits =
        look ->
            !Dressing.OWN_COLORS.contains(look)
                || (!wish.music() && preset.settings().formula().keepsAngles());
    Dressing dressing = dressing(wish, suits, random);
    for (Start start = firstChoice; ; start = Start.of(job, surveyor, true)) {
      Goal goal = goal(wish, start, director);
      Optional<Dive> dive =
          new DiveSearch(surveyor, goal, taste, random, job.workers(), progress).from(start.view());
      if (dive.isPresent()) {
        Sights sights =
            new Sights(dive.get(), start.view().depth(), taste, preset.settings().formula());
        Draft draft =
            new Draft(
                start,
                dive.get(),
                sights,
                dressing,
                telling,
                origin(wish, "--zoom " + Figures.zoom(goal.depth(), 6)));
        return director == null ? draft.told(random) : draft.directed(director);
      }
      if (!start.daring()) {
        throw notFound(goal, start);
      }
    }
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
    Start start = firstChoice.daring() ? Start.of(job, surveyor, true) : firstChoice;
    Random random = random(wish);
    Taste taste = wish.style().taste(random);
    // The named shaders follow the count, which does not come back.
    Script settings =
        dressing(wish, look -> !look.keys().containsKey(Key.SHADER.toString()), random)
            .on(start.script())
            .withoutPath();
    if (wish.music()) {
      settings =
          (givenDuration() ? settings : settings.with(Key.DURATION, "audio"))
              .with(Key.PACE_ADD, "loud");
    }
    Goal far = goalAt(reachable(start) + USUAL_DEPTH);
    for (int attempt = 0; attempt < LOOP_ATTEMPTS; attempt++) {
      progress.accept((double) attempt / LOOP_ATTEMPTS);
      Survey view =
          new DiveSearch(surveyor, far, taste, random, job.workers(), share -> {})
              .offShore(start.view());
      progress.accept((attempt + 0.5) / LOOP_ATTEMPTS);
      Loop loop = Loop.in(view, surveyor, taste, random).orElse(null);
      if (loop != null) {
        return new Found(
            loop.write(settings, preset, givenDuration() || wish.music())
                .headed(origin(wish, "--loop"))
                .text(),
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
            .formatted(options, wish.style(), wish.seed())
        + (wish.music() ? ", with --music" : "");
  }

  /**
   * Unless it is to follow a song, a preset with a path of its own keeps its colors, even the
   * default ones.
   */
  private Dressing dressing(Wish wish, Predicate<NamedLook> suits, Random random) {
    Dressing suiting = Dressing.of(preset, wish.style(), suits, random);
    return firstChoice.seconds() > 0 && !wish.music() ? Dressing.KEPT : suiting;
  }

  private double songLength() {
    Script lasting = Script.of(preset).withoutPath().with(Key.DURATION, "audio");
    Preset timed =
        givenDuration() ? preset : Presets.parse(lasting.text(), Path.of(preset.name()), List.of());
    return timed.settings().duration().orElseThrow();
  }

  /** In whole powers of ten, so that it can be written down and asked for again. */
  private Goal goal(Wish wish, Start start, @Nullable Director director) {
    if (wish.depth().isPresent()) {
      return goalAt(wish.depth().getAsDouble());
    }
    double usual =
        director == null
            ? USUAL_DEPTH
            : Log2.OF_TEN
                * Math.max(
                    LEAST_SONG_EXPONENT,
                    Math.min(
                        MOST_SONG_EXPONENT,
                        Math.rint(SONG_SPEED * director.length() / Log2.OF_TEN)));
    return goalAt(Math.max(usual, Math.ceil(1.2 * reachable(start) / Log2.OF_TEN) * Log2.OF_TEN));
  }

  private Goal goalAt(double depth) {
    return new Goal(depth, preset.settings().formula().steps().get(0).degree());
  }

  /** The depth of the minibrots in the start's view. */
  private double reachable(Start start) {
    return goalAt(USUAL_DEPTH).reachedFrom(start.view().depth());
  }

  private BadInputException notFound(Goal goal, Start start) {
    double usual = Math.ceil(1.1 * reachable(start) / Log2.OF_TEN);
    return new BadInputException(
        "No dive to zoom "
            + Figures.zoom(goal.depth(), 3)
            + " was found from the view at zoom "
            + Figures.zoom(start.view().depth(), 2)
            + (goal.depth() < usual * Log2.OF_TEN
                ? ": its minibrots lie deeper. Try --zoom 1e" + (int) usual + " or more."
                : ". Try another --seed, or a start with more detail and less black."));
  }

  /** A duration is meant for the new dive only if there is no path yet to fill it. */
  private boolean givenDuration() {
    return preset.settings().duration().isPresent() && job.film().camera().route().length() == 0;
  }

  private boolean givesTimes() {
    return preset.keyframes().stream()
        .anyMatch(
            keyframe -> keyframe.time().isPresent() || keyframe.approach().travel().isPresent());
  }

  /** A dive that has been found, and has yet to be timed and written. */
  private final class Draft {
    private final Start start;
    private final Dive dive;
    private final Sights sights;
    private final Dressing dressing;
    private final Telling telling;
    private final String heading;

    Draft(
        Start start, Dive dive, Sights sights, Dressing dressing, Telling telling, String heading) {
      this.start = start;
      this.dive = dive;
      this.sights = sights;
      this.dressing = dressing;
      this.telling = telling;
      this.heading = heading;
    }

    Found told(Random random) {
      // A path that a time or the duration has paced keeps that pace.
      Start kept =
          givesTimes() || preset.settings().duration().isPresent()
              ? start.arrivingAt(start.arrival())
              : start;
      double duration =
          givenDuration()
              ? preset.settings().duration().getAsDouble() - start.seconds()
              : Double.POSITIVE_INFINITY;
      double rest = Math.min(REST_SECONDS, duration / 10);
      List<Double> highlights = sights.highlights(telling.lingering());
      List<Mark> marks = Pacing.of(dive, start.view().depth(), highlights, telling, random);
      Script before = givenDuration() ? dressed(kept) : dressed(kept).without(Key.DURATION);
      Script path =
          new PathWriter(preset, kept, dive, telling)
              .write(before, marks, rest, duration > ROOMY_SECONDS);
      return found(
          new ColorWriter(preset, dressing, telling).told(path, marks, before.last() + 1, rest),
          highlights,
          List.of());
    }

    Found directed(Director director) {
      boolean hurries = !givesTimes() && start.arrival() == start.seconds();
      Start kept =
          start.arrivingAt(
              hurries
                  ? Math.min(start.arrival(), KEPT_SHARE * director.length())
                  : start.arrival());
      if (kept.seconds() > 0.8 * director.length()) {
        throw new BadInputException(
            preset.problem(
                Key.AUDIO.toString(),
                "the path takes "
                    + Wording.seconds(kept.seconds())
                    + " of the song's "
                    + Wording.seconds(director.length())
                    + ", which leaves no time to go on; shorten it"));
      }
      Script timed = givenDuration() ? dressed(kept) : dressed(kept).with(Key.DURATION, "audio");
      Script before = timed.with(Key.PACE_ADD, "loud");
      PathWriter writer = new PathWriter(preset, kept, dive, telling);
      Function<List<Mark>, Script> writing =
          marks -> writer.write(before, marks, director.rest(), false);
      List<Mark> marks =
          director.paced(
              director.marks(kept, PathWriter.lastDepth(dive, telling), sights),
              kept,
              tried -> arrivals(writing.apply(tried), tried.size(), director));
      return found(
          new ColorWriter(preset, dressing, telling)
              .directed(writing.apply(marks), director, kept.seconds()),
          marks.stream().limit(marks.size() - 1L).map(Mark::depth).toList(),
          director.pulse().isPresent()
              ? List.of()
              : List.of("No beat was found in the song, so nothing pulses."));
    }

    /** At a script's last keyframes. */
    private double[] arrivals(Script script, int count, Director director) {
      Preset tried = script.preset(preset.listened().song(), director.length());
      int end = tried.keyframes().size();
      return IntStream.range(end - count, end).mapToDouble(new Camera(tried)::arrival).toArray();
    }

    private Script dressed(Start kept) {
      Script script = dressing.on(kept.script());
      if (!dressing.spreadsColors()) {
        return script;
      }
      script = script.with(Key.TRANSFER, "histogram");
      return Dressing.sets(preset, Key.DENSITY)
          ? script
          : script.with(Key.DENSITY, Figures.trimmed(telling.density(), 1));
    }

    private Found found(Script script, List<Double> highlights, List<String> notices) {
      return new Found(
          script.headed(heading).text(),
          start.view().depth(),
          Stream.concat(highlights.stream(), Stream.of(dive.depth())).toList(),
          Stream.concat(start.notices().stream(), notices.stream()).toList());
    }
  }
}
