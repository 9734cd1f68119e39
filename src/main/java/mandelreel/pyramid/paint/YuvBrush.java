package mandelreel.pyramid.paint;

import static mandelreel.pyramid.grid.Component.CB;
import static mandelreel.pyramid.grid.Component.CR;
import static mandelreel.pyramid.grid.Component.LUMA;
import static mandelreel.pyramid.grid.PlaneLoops.PADDING;
import static mandelreel.pyramid.grid.Tile.SIDE;

import mandelreel.pixel.Bytes;
import mandelreel.pixel.YuvFrame;
import mandelreel.pyramid.grid.Component;
import mandelreel.pyramid.grid.Footprint;
import mandelreel.pyramid.grid.Layout;
import mandelreel.pyramid.grid.PlaneLoops;
import mandelreel.pyramid.grid.Resampler;
import mandelreel.pyramid.grid.Tile;
import mandelreel.pyramid.paint.PixelFilter.Grid;

/**
 * Draws on a {@link YuvFrame}. Colors become planes of Y'CbCr before they are filtered, so chroma
 * takes a quarter of the work, and no frame needs converting.
 */
final class YuvBrush implements Brush {
  /** Chroma is the mean of four samples. Its plane has a border, for the blur to read. */
  private static final Layout CHROMA = new Layout(SIDE / 2 + 2, 1, 0.5);

  private static final int STRIP_ROWS = Tile.STRIP / SIDE;

  /** Enough for a thinned tile at its finest, and for filters that read a little past a tile. */
  private static final int PLANE_SAMPLES = SIDE * (SIDE + 4);

  private static final Component[] COMPONENTS = Component.values();

  private final PlaneLoops loops;
  private final Resampler resampler;
  private final byte[][] planes = new byte[COMPONENTS.length][2 * PLANE_SAMPLES];
  private final byte[][] pictures = new byte[COMPONENTS.length][];
  private final long[] strip = new long[Tile.STRIP];
  private final long[] means = new long[SIDE / 2];

  YuvBrush(PlaneLoops loops) {
    this.loops = loops;
    resampler = new Resampler(loops, planes, pictures);
  }

  /** Room for the planes of one frame of a detailed tile. */
  static byte[][] keptPlanes() {
    int chroma = 2 * (CHROMA.width() * SIDE / 2 + PADDING);
    return new byte[][] {new byte[2 * SIDE * SIDE], new byte[chroma], new byte[chroma]};
  }

  @Override
  public void shade(Tile tile, Moment moment, PixelFilter filter, int firstRow, int endRow) {
    int top = firstRow & -STRIP_ROWS;
    int bottom = (endRow + STRIP_ROWS - 1) & -STRIP_ROWS;
    for (int row = top; row < bottom; row += STRIP_ROWS) {
      moment.color(tile, row / STRIP_ROWS, strip, 0);
      loops.extract(strip, 0, Tile.STRIP, LUMA, planes[0], row * SIDE);
      for (int y = 0; y < STRIP_ROWS; y += 2) {
        loops.halve(strip, y * SIDE, means);
        int to = ((row + y) / 2 + 1) * CHROMA.width() + 1;
        loops.extract(means, 0, SIDE / 2, CB, planes[1], to);
        loops.extract(means, 0, SIDE / 2, CR, planes[2], to);
      }
    }
    blur(planes[0], SIDE, top, bottom, filter.grid().taps, filter.weight());
    int weight = PixelFilter.chromaWeight(moment);
    for (int i = 1; i < planes.length; i++) {
      repeatEdges(planes[i]);
      blur(planes[i], CHROMA.width(), top / 2, bottom / 2 + 2, 3, weight);
    }
  }

  private static void repeatEdges(byte[] plane) {
    int row = 2 * CHROMA.width();
    for (int at = row; at <= row * SIDE / 2; at += row) {
      plane[at] = plane[at + 2];
      plane[at + 1] = plane[at + 3];
      plane[at + row - 2] = plane[at + row - 4];
      plane[at + row - 1] = plane[at + row - 3];
    }
    System.arraycopy(plane, row, plane, 0, row);
    System.arraycopy(plane, row * SIDE / 2, plane, row * (SIDE / 2 + 1), row);
  }

  private void blur(byte[] plane, int width, int top, int bottom, int taps, int weight) {
    loops.blur(plane, top * width, (bottom - top) * width, 1, taps, weight);
    loops.blur(plane, top * width, (bottom - top) * width, width, taps, weight);
  }

  @Override
  public void keep(ShadedTile kept) {
    byte[][] later = kept.nextPlanes();
    for (int i = 0; i < planes.length; i++) {
      if (i == 0 && kept.grid == Grid.HALVED) {
        for (int row = 0; row < SIDE / 2; row++) {
          halve(planes[0], row, later[0]);
        }
      } else {
        System.arraycopy(planes[i], 0, later[i], 0, later[i].length);
      }
    }
  }

  private static void halve(byte[] plane, int row, byte[] halved) {
    for (int at = 0; at < SIDE; at += 4) {
      long four = Bytes.load(plane, 4 * row * SIDE + 2 * at);
      Bytes.storeFour(
          halved, row * SIDE + at, (int) ((four & 0xffff) | (four >>> 16 & 0xffff0000L)));
    }
  }

  @Override
  public void blend(ShadedTile kept, int weight, int firstRow, int endRow) {
    byte[][] earlier = kept.planes(0);
    byte[][] later = kept.planes(1);
    for (int i = 0; i < planes.length; i++) {
      Layout layout = i == 0 ? kept.grid.layout() : CHROMA;
      int top = firstRow >> layout.shift();
      int rows = ((endRow + layout.shift()) >> layout.shift()) - top;
      loops.mix(
          earlier[i], later[i], weight, top * layout.width(), rows * layout.width(), planes[i]);
    }
  }

  @Override
  public void draw(Footprint footprint, Grid grid, int opacity) {
    draw(footprint, grid.layout(), CHROMA, opacity);
  }

  @Override
  public void magnify(long[] colors, Layout layout, Footprint footprint, int opacity) {
    for (int i = 0; i < planes.length; i++) {
      loops.extract(colors, 0, layout.width() * layout.width(), COMPONENTS[i], planes[i], 0);
    }
    draw(footprint, layout, layout, opacity);
  }

  private void draw(Footprint footprint, Layout luma, Layout chroma, int opacity) {
    YuvFrame frame = (YuvFrame) footprint.canvas().surface();
    for (int i = 0; i < planes.length; i++) {
      pictures[i] = COMPONENTS[i].in(frame).samples();
    }
    resampler.draw(footprint, luma, opacity, 0, 1);
    resampler.draw(footprint.ofChroma(), chroma, opacity, 1, planes.length);
  }

  @Override
  public void fill(long color, Footprint footprint, int opacity) {
    YuvFrame frame = (YuvFrame) footprint.canvas().surface();
    Footprint halved = footprint.ofChroma();
    for (Component each : COMPONENTS) {
      int value = (each.of(color) + 2) >> (Component.BITS - 8);
      resampler.fill(each == LUMA ? footprint : halved, value, opacity, each.in(frame));
    }
  }
}
