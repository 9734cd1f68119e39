package mandelreel.discover;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import mandelreel.discover.search.Dive;
import mandelreel.escape.minibrot.Minibrot;
import mandelreel.export.MinibrotSearch;
import mandelreel.number.Figures;
import mandelreel.number.Log2;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import mandelreel.preset.Settings;
import mandelreel.preset.syntax.Key;

/** Writes the keyframes of a dive, from its opening to its ending. */
record PathWriter(Preset preset, Start start, Dive dive, Telling telling) {
  private static final double STOP_SECONDS = 0.8;
  private static final double DAWN_SECONDS = 1;
  private static final double SWOOP_DEGREES = 70;

  /** Doublings: how far out a swoop starts, and how much too close an ending may go. */
  private static final double SWOOP_DEPTH = 0.7;

  private static final double TOO_CLOSE = 1.1;
  private static final double SHORT_DIVE = 60;
  private static final double DRAWING_BACK_PACE = 0.5;

  /** A home view is framed for a picture that is at least so many times as wide as high. */
  private static final double HOME_ASPECT = 1.4;

  /**
   * Adds the marks to a script.
   *
   * @param rest the seconds at the end
   * @param free whether it may add pauses and fades, which a song or a short duration leaves no
   *     room for
   */
  Script write(Script before, List<Mark> marks, double rest, boolean free) {
    boolean opens =
        start.seconds() == 0
            && Stream.of(Key.ZOOM, Key.ROTATION, Key.HOLD)
                .noneMatch(key -> Dressing.sets(preset, key));
    Script script = opens ? opened(before, free) : before;
    double[] rotations =
        telling.rotations(marks, start.view().depth(), start.rotation(), upright());
    double rotation =
        start.rotation() + (opens && telling.opening() == Telling.Opening.SWOOP ? 1 : 0);
    for (int i = 0; i < marks.size(); i++) {
      Mark mark = marks.get(i);
      Map<Key, String> values = i == 0 ? firstValues() : new EnumMap<>(Key.class);
      values.put(Key.ZOOM, Figures.zoom(mark.depth(), 3));
      if (mark.pace() != 1 && marks.size() > 1) {
        values.put(Key.PACE, Figures.trimmed(mark.pace(), 3));
      }
      if (rotations[i] != rotation) {
        rotation = rotations[i];
        values.put(Key.ROTATION, Figures.trimmed(rotation, mark.kind() == Mark.Kind.ENDS ? 1 : 0));
      }
      if (mark.kind() == Mark.Kind.STOPS && free) {
        values.put(Key.HOLD, Figures.trimmed(STOP_SECONDS, 1));
      }
      script =
          mark.kind() == Mark.Kind.ENDS
              ? ended(script, values, rest, free)
              : script.then(comment(mark), values);
    }
    return script;
  }

  /** A short dive has no doublings to spare. */
  static double lastDepth(Dive dive, Telling telling) {
    return dive.depth()
        + (dive.minibrot() == null || dive.depth() < SHORT_DIVE ? 0 : telling.framing());
  }

  private static String comment(Mark mark) {
    return switch (mark.kind()) {
      case SLOWS -> "Slowly past a shape.";
      case STOPS -> "A shape.";

      default -> "";
    };
  }

  private Script opened(Script script, boolean free) {
    Settings settings = preset.settings();
    double aspect = Math.max(1, (double) settings.size().width() / settings.size().height());
    double wider =
        settings.formula().isMandelbrot() ? 0 : Math.max(0, Log2.of(HOME_ASPECT / aspect));
    Script opened = script;
    if (telling.opening() == Telling.Opening.SWOOP) {
      wider += SWOOP_DEPTH;
      opened =
          opened.withInLast(Key.ROTATION, Figures.trimmed(-telling.direction() * SWOOP_DEGREES, 0));
    } else if (telling.opening() == Telling.Opening.DAWN && free) {
      opened =
          fading(
              opened.withInLast(Key.HOLD, Figures.trimmed(DAWN_SECONDS, 1)),
              Key.FADE_IN,
              2 * DAWN_SECONDS);
    }
    return wider == 0
        ? opened
        : opened.withInLast(Key.ZOOM, Figures.zoom(start.view().depth() - wider, 2));
  }

  private Script ended(Script before, Map<Key, String> arriving, double rest, boolean free) {
    Minibrot minibrot = dive.minibrot();
    double depth = lastDepth(dive, telling);
    Script script =
        free && telling.ending() == Telling.Ending.FADE
            ? fading(before, Key.FADE_OUT, rest / 2)
            : before;
    Map<Key, String> values = new EnumMap<>(arriving);
    if (free
        && minibrot != null
        && depth <= dive.depth()
        && telling.ending() == Telling.Ending.DRAW_BACK) {
      values.put(
          Key.ZOOM, Figures.zoom(Math.min(depth + 2 * TOO_CLOSE, dive.depth() + TOO_CLOSE), 3));
      script = script.then("A close look.", values);
      values = new EnumMap<>(Map.of(Key.PACE, Figures.trimmed(DRAWING_BACK_PACE, 1)));
    }
    values.put(Key.ZOOM, Figures.zoom(depth, MinibrotSearch.ZOOM_DIGITS));
    values.put(Key.HOLD, Figures.trimmed(rest, 3));
    return script.then(
        minibrot == null ? "" : "A minibrot of period " + minibrot.period() + ".", values);
  }

  /** A fade would also change a soundtrack, so that is left to the user. */
  private Script fading(Script script, Key end, double seconds) {
    boolean decided =
        Stream.of(Key.FADE, end, Key.AUDIO).anyMatch(key -> Dressing.sets(preset, key));
    return decided ? script : script.with(end, Figures.trimmed(seconds, 1));
  }

  /** Limits, color ranges and stretches that the preset gives would not suit the depths to come. */
  private Map<Key, String> firstValues() {
    Map<Key, String> values = new EnumMap<>(Key.class);
    values.put(Key.RE, dive.centre().re().toPlainString());
    values.put(Key.IM, dive.centre().im().toPlainString());
    for (Keyframe keyframe : preset.keyframes()) {
      keyframe.iterations().ifPresent(given -> values.put(Key.ITERATIONS, "auto"));
      keyframe.sensitivity().ifPresent(given -> values.put(Key.SENSITIVITY, "auto"));
      keyframe.baseline().ifPresent(given -> values.put(Key.BASELINE, "auto"));
      keyframe.stretch().ifPresent(given -> values.put(Key.STRETCH, "auto"));
    }
    return values;
  }

  private OptionalDouble upright() {
    Minibrot minibrot = dive.minibrot();
    return minibrot == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(minibrot.upright(preset.settings().imaginaryUp()));
  }
}
