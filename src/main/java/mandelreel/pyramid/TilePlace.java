package mandelreel.pyramid;

import java.util.ArrayList;
import java.util.List;
import mandelreel.camera.Projection;
import mandelreel.pixel.Surface;
import mandelreel.pyramid.grid.Canvas;
import mandelreel.pyramid.grid.Footprint;
import mandelreel.pyramid.grid.Tile;

/** Where a tile is among those of its level, and on the canvas. */
record TilePlace(long column, long row, Footprint footprint) {
  /** The places within a canvas's bounding box, numbered from that of the projection's origin. */
  static List<TilePlace> on(Canvas canvas, long originColumn, long originRow) {
    Projection projection = canvas.projection();
    Surface surface = canvas.surface();
    double width = surface.right() - surface.left();
    double height = surface.bottom() - surface.top();
    double middleX = surface.left() + width / 2;
    double middleY = surface.top() + height / 2;
    double re = projection.re(middleX, middleY);
    double im = projection.im(middleX, middleY);
    double reachRe =
        (Math.abs(projection.reX()) * width + Math.abs(projection.reY()) * height) / 2 + 1;
    double reachIm =
        (Math.abs(projection.imX()) * width + Math.abs(projection.imY()) * height) / 2 + 1;
    List<TilePlace> places = new ArrayList<>();
    for (long y = tileAt(im - reachIm); y <= tileAt(im + reachIm); y++) {
      for (long x = tileAt(re - reachRe); x <= tileAt(re + reachRe); x++) {
        Footprint footprint =
            new Footprint(canvas, (double) x * Tile.CELLS, (double) y * Tile.CELLS, Tile.CELLS);
        if (footprint.visible()) {
          places.add(new TilePlace(originColumn + x, originRow + y, footprint));
        }
      }
    }
    return places;
  }

  private static long tileAt(double samples) {
    return (long) Math.floor(samples / Tile.CELLS);
  }

  /** One of the four places of the next finer level: 0 or 1 along each axis. */
  TilePlace child(int right, int down) {
    return new TilePlace(2 * column + right, 2 * row + down, footprint.quarter(right, down));
  }
}
