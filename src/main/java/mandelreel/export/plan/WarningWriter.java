package mandelreel.export.plan;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;
import mandelreel.camera.Position;
import mandelreel.export.plan.Warning.Kind;
import mandelreel.export.schedule.FrameRange;
import mandelreel.exposure.Coverage;
import mandelreel.film.Film;
import mandelreel.number.Figures;
import mandelreel.number.Log2;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import mandelreel.preset.syntax.Key;
import mandelreel.preset.syntax.LineScanner;
import mandelreel.preset.syntax.Origin;
import mandelreel.preset.syntax.Section;

/** Words what a {@link PathCheck} has found, and picks the line of the preset to blame. */
final class WarningWriter {
  /**
   * Detail that ends within this many decimals of a centre's last digit ends for lack of digits.
   */
  private static final int DECIMALS_IN_DOUBT = 2;

  private final Film film;
  private final Preset preset;
  private final FrameRange range;

  WarningWriter(Film film, FrameRange range) {
    this.film = film;
    this.preset = film.preset();
    this.range = range;
  }

  /** A warning if the file has only comments, and {@code --set} does not give a view either. */
  Optional<Warning> emptyPreset() {
    if (new LineScanner(preset.sourceText()).next() != null
        || preset.origins().keySet().stream()
            .anyMatch(key -> key.matches("(.*\\.)?(re|im|zoom)"))) {
      return Optional.empty();
    }
    return Optional.of(
        new Warning(
            Kind.EMPTY_PRESET,
            0,
            seconds(film.frames()),
            new Origin(preset.source(), 0),
            "the preset is empty, so the whole video shows the default view",
            "save it with a centre and a zoom, as re, im and zoom"));
  }

  /**
   * The warning about a stretch of frames with one fault.
   *
   * @param seen the frames of the stretch that were sampled
   */
  Warning about(Kind kind, FrameRange stretch, SortedMap<Integer, Coverage> seen) {
    return kind == Kind.LIMIT_TOO_LOW ? lowLimit(stretch, seen) : noDetail(kind, stretch);
  }

  private Warning lowLimit(FrameRange stretch, SortedMap<Integer, Coverage> seen) {
    int worst = seen.firstKey();
    double needed = 0;
    for (int frame : seen.keySet()) {
      worst =
          Objects.requireNonNull(seen.get(frame)).cutOff()
                  >= Objects.requireNonNull(seen.get(worst)).cutOff()
              ? frame
              : worst;
      needed = Math.max(needed, Objects.requireNonNull(seen.get(frame)).neededLimit());
    }
    Position position = film.position(worst);
    Keyframe blamed = nearest(position);
    if (blamed.iterations().isEmpty()) {
      Keyframe from = preset.keyframes().get(position.leg());
      blamed = from.iterations().isPresent() ? from : preset.keyframes().get(position.leg() + 1);
    }
    BigDecimal enough = new BigDecimal(needed, new MathContext(2, RoundingMode.UP));
    return warning(
        Kind.LIMIT_TOO_LOW,
        stretch,
        origin(blamed, Key.ITERATIONS),
        "up to "
            + percent(Objects.requireNonNull(seen.get(worst)).cutOff())
            + " of the picture is falsely black, because the iteration limit is too low",
        "set iterations to auto, or to about " + enough.toPlainString());
  }

  private Warning noDetail(Kind kind, FrameRange stretch) {
    String sight =
        kind == Kind.INSIDE
            ? "the picture is blank, because the view lies inside the set"
            : "the picture is blank, because no part of the set is in view";
    Keyframe goal = deepestIn(stretch);
    double onset = film.view(stretch.first()).log2Zoom();
    // Only where the stretch starts within the range is it known at which zoom the detail ends.
    boolean zoomsIntoIt = stretch.first() > range.first() && goal.log2Zoom() > onset;
    if (!zoomsIntoIt) {
      return warning(
          kind,
          stretch,
          origin(goal, Key.ZOOM),
          sight,
          "use a lower zoom, or a centre on the edge of the set");
    }
    int decimals = Math.max(goal.centre().re().scale(), goal.centre().im().scale());
    boolean outOfDigits =
        decimals > DECIMALS_IN_DOUBT && onset / Log2.OF_TEN > decimals - DECIMALS_IN_DOUBT;
    String zoom = Figures.zoom(onset - 2, 1);
    return warning(
        kind,
        stretch,
        origin(goal, Key.ZOOM),
        sight
            + (outOfDigits
                ? ": the centre's " + decimals + " decimals are too few for this zoom"
                : ""),
        "stop at zoom " + zoom + ", or let 'mandelreel discover' go on from there");
  }

  /** The deepest keyframe of the legs that a stretch touches. */
  private Keyframe deepestIn(FrameRange stretch) {
    Keyframe deepest = preset.keyframes().get(film.position(stretch.first()).leg());
    int last = film.position(stretch.end() - 1).leg() + 1;
    for (Keyframe keyframe :
        preset.keyframes().subList(film.position(stretch.first()).leg(), last + 1)) {
      deepest = keyframe.log2Zoom() >= deepest.log2Zoom() ? keyframe : deepest;
    }
    return deepest;
  }

  private Keyframe nearest(Position position) {
    return preset.keyframes().get(position.leg() + (position.progress() < 0.5 ? 0 : 1));
  }

  private Origin origin(Keyframe keyframe, Key key) {
    return Stream.of(keyframe.section(), Section.TOP)
        .flatMap(section -> Stream.ofNullable(preset.origins().get(section.key(key).toString())))
        .findFirst()
        .orElse(new Origin(preset.source(), 0));
  }

  private Warning warning(
      Kind kind, FrameRange stretch, Origin origin, String sight, String remedy) {
    double from = seconds(stretch.first());
    double to = seconds(stretch.end());
    String when =
        ("from " + Figures.trimmed(from, 1) + " s to ")
            + (stretch.end() == film.frames() ? "the end" : Figures.trimmed(to, 1) + " s")
            + (" (" + percent((double) stretch.count() / film.frames()) + " of the video) ");
    return new Warning(kind, from, to, origin, when + sight, remedy);
  }

  private double seconds(int frame) {
    return film.settings().fps().secondsAt(frame);
  }

  private static String percent(double share) {
    return Math.max(1, Math.round(100 * share)) + "%";
  }
}
