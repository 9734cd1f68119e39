package mandelreel.export;

import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Progress;
import mandelreel.film.Film;
import mandelreel.film.Shot;
import mandelreel.frame.DirectRenderer;
import mandelreel.image.Label;
import mandelreel.number.Figures;
import mandelreel.pixel.Frame;
import mandelreel.preset.Size;

/** Small pictures at even times along the whole path, each with its time, zoom and limit. */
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

  private ContactSheet() {}

  public static Frame of(Job job) {
    Film film = job.film();
    Size size = thumbnail(film.settings().size());
    int count = Math.min(PICTURES, film.frames());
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
      int frame = (int) Math.round((film.frames() - 1.0) * i / Math.max(1, count - 1));
      film.prepare(film.position(frame), job.workers());
      Shot shot = film.shot(frame);
      Frame picture = renderer.render(shot, pixels -> {});
      int left = GAP + i % COLUMNS * cellWidth;
      int top = GAP + i / COLUMNS * cellHeight;
      sheet.paste(picture, left, top);
      int line = top + size.height() + GAP;
      String time = Figures.fixed(film.settings().fps().secondsAt(frame), 1) + " s";
      String zoom = "zoom " + Figures.zoom(shot.view().log2Zoom(), 3);
      Label.draw(sheet, zoom, left, line, cellWidth - GAP, INK);
      String details = time + "  " + shot.iterations() + " it";
      Label.draw(sheet, details, left, line + LINE, cellWidth - GAP, FAINT_INK);
    }
    return sheet;
  }

  private static Size thumbnail(Size size) {
    double scale = (double) LONGER_SIDE / Math.max(size.width(), size.height());
    return new Size(
        (int) Math.max(1, Math.round(size.width() * scale)),
        (int) Math.max(1, Math.round(size.height() * scale)));
  }
}
