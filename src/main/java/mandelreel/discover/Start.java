package mandelreel.discover;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import mandelreel.BadInputException;
import mandelreel.camera.Position;
import mandelreel.camera.Route;
import mandelreel.camera.View;
import mandelreel.discover.search.Survey;
import mandelreel.discover.search.Surveyor;
import mandelreel.export.plan.PathCheck;
import mandelreel.export.plan.Warning;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Job;
import mandelreel.film.Film;
import mandelreel.number.BigComplex;
import mandelreel.number.Figures;
import mandelreel.number.Log2;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import mandelreel.preset.syntax.Key;

/**
 * Where a search begins: the end of a preset's path, or the last place on it that has detail.
 *
 * @param script the preset up to there
 * @param arrival when its camera gets there
 * @param seconds when it leaves
 * @param rotation the picture's there, in degrees
 */
record Start(
    Script script,
    Survey view,
    double arrival,
    double seconds,
    double rotation,
    List<String> notices) {
  /** To cut a path, the view must have this much detail, and at most this much of the inside. */
  private static final double ENOUGH_DETAIL = 0.02;

  private static final double MOST_DARK = 0.4;

  /** The path's own end may have this much, since its user wants to go there. */
  private static final double MOST_DARK_AT_END = 0.92;

  private static final int ENOUGH_SPOTS = 12;
  private static final int MOST_STEPS_BACK = 48;
  private static final int SPARE_DECIMALS = 6;
  private static final String LIMIT_NOTICE = "The iteration limit was too low, and is now auto.";

  /** With {@code wary}, an end that is mostly inside the set is given up too. */
  static Start of(Job job, Surveyor surveyor, boolean wary) {
    Film film = job.film().forwards();
    Preset preset = film.preset();
    Route route = film.camera().route();
    Keyframe last = preset.keyframes().get(preset.keyframes().size() - 1);
    if (last.julia() != null) {
      throw new BadInputException(
          preset.problem(
              "keyframe." + last.number() + ".julia.re",
              "a Julia set has no minibrots to dive to; remove julia.re and julia.im"));
    }
    Script script = Script.of(preset);
    List<String> notices = new ArrayList<>();
    if (preset.settings().loop()) {
      script = script.without(Key.LOOP);
      notices.add("The dive does not come back to its start, so loop is dropped.");
    }
    double good = route.length();
    for (Warning warning : PathCheck.of(job, new FrameRange(0, film.frames()))) {
      if (warning.kind() == Warning.Kind.BLANK || warning.kind() == Warning.Kind.INSIDE) {

        good = Math.min(good, distanceAt(film, warning.from()));

      } else if (warning.kind() == Warning.Kind.LIMIT_TOO_LOW) {
        script = script.withEverywhere(Key.ITERATIONS, "auto");
        notices.remove(LIMIT_NOTICE);
        notices.add(LIMIT_NOTICE);
      }
    }
    for (int step = 0; step < MOST_STEPS_BACK; step++) {
      // The strides grow, since a thin line may run through hundreds of doublings.
      double distance = Math.max(0, good - step * (1 + step * step / 64.0));
      Position position = route.position(distance);
      View view = route.view(position);
      Survey survey =
          surveyor.survey(rounded(view), view.log2Zoom(), film.iterations(position) / 4);
      if (survey.detail() >= ENOUGH_DETAIL
          && survey.dark() <= (distance == route.length() && !wary ? MOST_DARK_AT_END : MOST_DARK)
          && survey.spots().size() >= ENOUGH_SPOTS) {
        double seconds = distance == 0 ? 0 : film.camera().reaching(position).seconds();
        if (distance == route.length()) {

          return new Start(
              script, survey, seconds, seconds + last.hold(), last.rotation(), notices);
        }
        notices.add("The path is kept as far as zoom " + Figures.zoom(view.log2Zoom(), 2) + ".");

        script = script.cutAt(preset, distance == 0 ? 0 : position.leg() + 1, survey, view);
        return new Start(script, survey, seconds, seconds, view.rotation(), notices);
      }
      if (distance == 0) {
        break;
      }
    }
    throw new BadInputException(
        preset.problem(
            "keyframe." + preset.keyframes().get(0).number() + ".zoom",
            "the path starts in a view without detail, so there is nowhere to go on from;"
                + " use a lower zoom, or a centre on the edge of the set"));
  }

  /** Whether only a start that is not wary would be here. */
  boolean daring() {
    return view.dark() > MOST_DARK;
  }

  /** The same, with its keyframe fixed at a time. */
  Start arrivingAt(double time) {
    return new Start(
        script.arrivingAt(time), view, time, time + seconds - arrival, rotation, notices);
  }

  private static BigComplex rounded(View view) {
    double depth = Math.max(0, view.log2Zoom()) + Log2.of(view.stretch().factor());
    int decimals = (int) (depth / Log2.OF_TEN) + SPARE_DECIMALS;
    return new BigComplex(
        view.centre().re().setScale(decimals, RoundingMode.HALF_EVEN).stripTrailingZeros(),
        view.centre().im().setScale(decimals, RoundingMode.HALF_EVEN).stripTrailingZeros());
  }

  private static double distanceAt(Film film, double seconds) {
    long frame = Math.round(seconds * film.settings().fps().perSecond());
    return film.camera().route().distance(film.position((int) Math.min(frame, film.frames() - 1)));
  }
}
