package mandelreel.export;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Progress;
import mandelreel.film.Film;
import mandelreel.film.Shot;
import mandelreel.film.TimedCue;
import mandelreel.frame.DirectRenderer;
import mandelreel.image.Label;
import mandelreel.number.Figures;
import mandelreel.pixel.Frame;
import mandelreel.preset.Cue;
import mandelreel.preset.Size;
import org.jspecify.annotations.Nullable;

/**
 * Small pictures at even times along the whole path, each with its time, zoom and limit. Among them
 * is one for each cue, from when it has taken full effect.
 */
public final class ContactSheet {
  private static final int PICTURES = 20;
  private static final int COLUMNS = 5;
  private static final int LONGER_SIDE = 376;
  private static final int NARROWEST_CELL = 216;
  private static final int GAP = 8;
  private static final int LINE = Label.HEIGHT + 5;
  private static final int PAPER = 0x1c1d21;
  private static final int INK = 0xe4e4e8;
  private static final int FAINT_INK = 0x9a9ca5;
  private static final int CUE_INK = 0xffb347;
  private static final int MOST_CUES = 30;

  /** A frame to show, and the cue that it is shown for. */
  private record Cell(int frame, @Nullable Cue cue) {}

  private ContactSheet() {}

  public static Frame of(Job job) {
    Film film = job.film();
    Size size = thumbnail(film.settings().size());
    List<Cell> cells = cells(film);
    int count = cells.size();
    int cellWidth = Math.max(NARROWEST_CELL, size.width()) + GAP;
    int cellHeight = size.height() + 2 * LINE + 2 * GAP;
    Frame sheet =
        Frame.filled(
            GAP + Math.min(COLUMNS, count) * cellWidth,
            GAP + ((count - 1) / COLUMNS + 1) * cellHeight,
            PAPER);
    DirectRenderer renderer = new DirectRenderer(film, size, job.workers());
    for (int i = 0; i < count; i++) {
      job.progress().update(Progress.Unit.PIXELS, i * size.pixels(), count * size.pixels());
      int frame = cells.get(i).frame();
      job.progress().stage(Progress.MEASURING);
      film.prepare(film.position(frame), job.workers());
      job.progress().stage(Progress.ITERATING);
      Shot shot = film.shot(frame);
      Frame picture = renderer.render(shot, pixels -> {});
      int left = GAP + i % COLUMNS * cellWidth;
      int top = GAP + i / COLUMNS * cellHeight;
      Cue cue = cells.get(i).cue();
      if (cue != null) {
        sheet.paste(
            Frame.filled(size.width() + GAP / 2, size.height() + GAP / 2, CUE_INK),
            left - GAP / 4,
            top - GAP / 4);
      }
      sheet.paste(picture, left, top);
      int line = top + size.height() + GAP;
      String time = Figures.fixed(film.settings().fps().secondsAt(frame), 1) + " s";
      String zoom = "zoom " + Figures.zoom(shot.view().log2Zoom(), 3);
      Label.draw(
          sheet,
          cue == null ? zoom : "cue " + cue.number(),
          left,
          line,
          cellWidth - GAP,
          cue == null ? INK : CUE_INK);
      String details = time + "  " + shot.iterations() + " it";
      Label.draw(sheet, details, left, line + LINE, cellWidth - GAP, FAINT_INK);
    }
    return sheet;
  }

  /** In the order of the video. Of very many cues, only some are shown. */
  private static List<Cell> cells(Film film) {
    List<Cell> cells = new ArrayList<>();
    int last = film.frames() - 1;
    int count = Math.min(PICTURES, film.frames());
    for (int i = 0; i < count; i++) {
      cells.add(new Cell((int) Math.round((double) last * i / Math.max(1, count - 1)), null));
    }
    int cues = Math.min(MOST_CUES, film.cues().size());
    for (int i = 0; i < cues; i++) {
      TimedCue timed = film.cues().get(i * film.cues().size() / cues);
      Cue cue = timed.cue();
      double seconds =
          timed.start()
              + (cue.caption() == null ? cue.blend() : Math.min(cue.blend(), cue.hold() / 2));
      double frame = Math.ceil(seconds * film.settings().fps().perSecond() - 1e-6);
      cells.add(new Cell(film.forwardFrame((int) Math.max(0, Math.min(last, frame))), cue));
    }
    cells.sort(Comparator.comparingInt(Cell::frame));
    return cells;
  }

  private static Size thumbnail(Size size) {
    double scale = (double) LONGER_SIDE / Math.max(size.width(), size.height());
    return new Size(
        (int) Math.max(1, Math.round(size.width() * scale)),
        (int) Math.max(1, Math.round(size.height() * scale)));
  }
}
