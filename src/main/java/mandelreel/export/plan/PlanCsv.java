package mandelreel.export.plan;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import mandelreel.camera.Playhead;
import mandelreel.camera.View;
import mandelreel.color.Dial;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Progress;
import mandelreel.expression.Variable;
import mandelreel.film.Film;
import mandelreel.film.Shot;
import mandelreel.number.BigComplex;
import mandelreel.number.Figures;
import mandelreel.number.Log2;
import mandelreel.preset.syntax.Key;

/** Lists a film's frames as CSV. */
public final class PlanCsv {
  private static final String HEADER =
      "frame,time,re,im,zoom,rotation,iterations,sensitivity,baseline";

  /** Decimals of a centre beyond the zoom's: a thousandth of a pixel of the largest picture. */
  private static final int SPARE_DECIMALS = 8;

  private static final int FRAMES_AT_ONCE = 256;

  private interface Column {
    double value(Film film, Playhead now);
  }

  private PlanCsv() {}

  /** The names that can be asked for as further columns: the dials and the variables. */
  public static List<String> furtherColumns() {
    return List.copyOf(further().keySet());
  }

  private static Map<String, Column> further() {
    Map<String, Column> columns = new LinkedHashMap<>();
    for (Dial dial : Dial.values()) {
      columns.put(Key.of(dial).toString(), (film, now) -> film.style(now).get(dial));
    }
    for (Variable variable : Variable.OF_TIME) {
      columns.put(
          variable.toString(),
          (film, now) -> film.camera().signals().value(variable, now.seconds()));
    }
    return columns;
  }

  /**
   * Prints one line for each frame, with some of the {@link #furtherColumns} at its end. It stops
   * early if the reader has gone away.
   */
  public static void print(Job job, List<String> names, PrintWriter out) {
    Film film = job.film();
    List<Column> columns = names.stream().map(further()::get).toList();
    out.print(HEADER + names.stream().map(name -> "," + name).collect(Collectors.joining()) + "\n");
    for (int first = 0; first < film.frames() && !out.checkError(); first += FRAMES_AT_ONCE) {
      int start = first;
      String[] lines = new String[Math.min(FRAMES_AT_ONCE, film.frames() - first)];
      job.progress().stage(Progress.MEASURING);
      film.prepare(first, first + lines.length, job.workers());
      job.workers().forEach(lines.length, i -> lines[i] = line(film, start + i, columns));
      Arrays.stream(lines).forEach(out::print);
    }
    out.flush();
  }

  private static String line(Film film, int frame, List<Column> further) {
    Playhead now = film.playhead(frame);
    Shot shot = film.still(now);
    View view = shot.view();
    BigComplex centre = view.centre();
    int decimals = (int) Math.max(0, Math.ceil(view.log2Zoom() / Log2.OF_TEN)) + SPARE_DECIMALS;
    return String.join(
            ",",
            Integer.toString(frame),
            Figures.trimmed(film.settings().fps().secondsAt(frame), 6),
            coordinate(centre.re(), view.offsetRe(), decimals),
            coordinate(centre.im(), view.offsetIm(), decimals),
            Figures.zoom(view.log2Zoom(), 12),
            Figures.trimmed(view.rotation(), 8),
            Integer.toString(shot.iterations()),
            Figures.trimmed(shot.look().sensitivity(), 6),
            Figures.trimmed(shot.look().baseline(), 6))
        + further.stream()
            .map(column -> "," + Figures.trimmed(column.value(film, now), 8))
            .collect(Collectors.joining())
        + "\n";
  }

  /** A keyframe's own coordinate keeps all its digits, unless they are far more than matter. */
  private static String coordinate(BigDecimal value, double offset, int decimals) {
    int kept = offset == 0 && value.scale() <= decimals + 64 ? value.scale() : decimals;
    return Figures.trimmed(value, Math.max(decimals, kept));
  }
}
