package mandelreel.pyramid;

import mandelreel.pyramid.paint.Footprint;

/** Where a tile is among those of its level, and on the canvas. */
record Place(long column, long row, Footprint footprint) {
  /** One of the four places of the next finer level: 0 or 1 along each axis. */
  Place child(int right, int down) {
    return new Place(2 * column + right, 2 * row + down, footprint.quarter(right, down));
  }
}
