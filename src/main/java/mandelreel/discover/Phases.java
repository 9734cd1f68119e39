package mandelreel.discover;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mandelreel.camera.Position;
import mandelreel.discover.Pacing.Mark;
import mandelreel.discover.search.Surveyor;
import mandelreel.escape.Samplers;
import mandelreel.film.Film;
import mandelreel.film.Shot;
import mandelreel.machine.WorkerPool;

/**
 * Turns the palette so that the best shapes stand out. A cyclic palette runs from dark to bright
 * and back. A shape whose counts straddle its darkest color would be dark on dark, so the median
 * count is moved to just past that color, or to the brightest if that is much nearer.
 */
final class Phases {
  /** Places on a built-in palette. */
  private static final double DARK = 0.15;

  private static final double BRIGHT = 0.58;

  private Phases() {}

  /** The phases of the highlights and of the end. The marks are the script's last keyframes. */
  static Map<Mark, Double> of(
      Script script, List<Mark> marks, Surveyor surveyor, WorkerPool workers) {
    Film film = new Film(script.silentPreset(), new Samplers());
    int first = film.preset().keyframes().size() - marks.size();
    Map<Mark, Double> phases = new HashMap<>();
    double phase = 0;
    for (int i = 0; i < marks.size(); i++) {
      boolean last = i == marks.size() - 1;
      if (!last && !marks.get(i).highlight()) {
        continue;
      }
      Position place = last ? new Position(first + i - 1, 1) : new Position(first + i, 0.5);
      film.prepare(place, workers);
      Shot shot = film.still(place);
      int median =
          surveyor
              .survey(shot.view().anchor(), shot.view().log2Zoom(), shot.iterations() / 8)
              .median();
      double ground = shot.look().place(median) - shot.look().phase() + phase;
      double toDark = Math.IEEEremainder(DARK - ground, 1);
      double toBright = Math.IEEEremainder(BRIGHT - ground, 1);
      // The minibrot is black, and needs the bright rim that it has on a dark ground.
      phase += last || Math.abs(toDark) < 2 * Math.abs(toBright) ? toDark : toBright;
      phases.put(marks.get(i), phase);
    }
    return phases;
  }
}
