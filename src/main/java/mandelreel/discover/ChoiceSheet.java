package mandelreel.discover;

import java.util.List;
import mandelreel.camera.Position;
import mandelreel.camera.Route;
import mandelreel.escape.Samplers;
import mandelreel.film.Film;
import mandelreel.film.Shot;
import mandelreel.frame.DirectRenderer;
import mandelreel.image.Label;
import mandelreel.machine.WorkerPool;
import mandelreel.pixel.Frame;
import mandelreel.preset.Size;

/** Shows dives side by side: a numbered row of small pictures for each. */
public final class ChoiceSheet {
  private static final int COLUMNS = 7;
  private static final Size CELL = new Size(256, 144);
  private static final int GAP = 6;
  private static final int MARGIN = 40;
  private static final int PAPER = 0x1c1d21;
  private static final int INK = 0xe4e4e8;

  private ChoiceSheet() {}

  public static Frame of(List<Found> dives, WorkerPool workers) {
    int rowHeight = CELL.height() + GAP;
    Frame sheet =
        Frame.filled(
            MARGIN + COLUMNS * (CELL.width() + GAP), GAP + dives.size() * rowHeight, PAPER);
    for (int row = 0; row < dives.size(); row++) {
      Found dive = dives.get(row);
      int top = GAP + row * rowHeight;
      Label.draw(sheet, Integer.toString(row + 1), GAP, top + CELL.height() / 2, MARGIN - GAP, INK);
      Film film = new Film(dive.preset(), new Samplers());
      DirectRenderer renderer = new DirectRenderer(film, CELL, workers);
      Route route = film.camera().route();
      List<Double> depths = dive.sights(COLUMNS);
      for (int column = 0; column < COLUMNS; column++) {
        Shot shot = film.still(placeAt(route, depths.get(column)));
        Frame picture =
            renderer.render(new Shot(shot.view(), shot.iterations(), shot.look()), done -> {});
        sheet.paste(picture, MARGIN + column * (CELL.width() + GAP), top);
      }
    }
    return sheet;
  }

  /** Towards its end a dive goes straight down, so distance follows depth. */
  private static Position placeAt(Route route, double depth) {
    double distance = route.length();
    for (int round = 0; round < 4; round++) {
      distance =
          Math.max(
              0,
              Math.min(
                  route.length(),
                  distance + depth - route.view(route.position(distance)).log2Zoom()));
    }
    return route.position(distance);
  }
}
