package mandelreel.pyramid.paint;

import mandelreel.camera.Projection;
import mandelreel.pixel.Window;

/**
 * The pixels of a canvas whose centres fall in a square of the plane. Neighbouring squares compute
 * their common border from the same numbers, so every pixel belongs to exactly one.
 */
public final class Footprint {
  private final Canvas canvas;
  private final Window window;
  private final double re;
  private final double im;
  private final double side;
  private final double samplesPerUnit;
  private final double perRe;
  private final double perIm;
  private final double radius;
  private final int firstColumn;
  private final int endColumn;
  private final int firstRow;
  private final int endRow;

  /** The square from (re, im) up to, but without, (re + side, im + side). */
  public Footprint(Canvas canvas, double re, double im, double side) {
    this.canvas = canvas;
    window = canvas.window();
    this.re = re;
    this.im = im;
    this.side = side;
    samplesPerUnit = Tile.CELLS / side;
    Projection projection = canvas.projection();
    perRe = 1 / projection.reX();
    perIm = 1 / projection.imX();
    double x = projection.x(re + side / 2, im + side / 2);
    double y = projection.y(re + side / 2, im + side / 2);
    double pixel = projection.pixel();
    double reachX =
        side / 2 * (Math.abs(projection.imY()) + Math.abs(projection.reY())) / (pixel * pixel)
            + 0.01;
    double reachY =
        side / 2 * (Math.abs(projection.reX()) + Math.abs(projection.imX())) / (pixel * pixel)
            + 0.01;
    firstColumn = (int) Math.max(window.left(), Math.ceil(x - reachX));
    endColumn = (int) Math.min(window.right(), Math.ceil(x + reachX));
    firstRow = (int) Math.max(window.top(), Math.ceil(y - reachY));
    endRow = (int) Math.min(window.bottom(), Math.ceil(y + reachY));
    double halfWidth = canvas.size().width() / 2.0;
    double halfHeight = canvas.size().height() / 2.0;
    radius =
        Math.max(
            (Math.abs(x - halfWidth) - reachX) / halfWidth,
            (Math.abs(y - halfHeight) - reachY) / halfHeight);
  }

  /** One of the square's quarters: 0 or 1 along the real axis, and along the imaginary. */
  public Footprint quarter(int right, int down) {
    return new Footprint(canvas, re + right * side / 2, im + down * side / 2, side / 2);
  }

  /**
   * How far out its nearest point is: 0 or less in the middle of the picture, and 1 at any edge.
   */
  public double radius() {
    return radius;
  }

  /** The samples along a pixel's side. */
  public double density() {
    return canvas.projection().pixel() * samplesPerUnit;
  }

  /** Whether rows of samples run along rows of pixels. */
  boolean upright() {
    return canvas.projection().imX() == 0 && canvas.projection().reY() == 0;
  }

  Canvas canvas() {
    return canvas;
  }

  /** False only if no pixel can belong to the square. */
  public boolean visible() {
    return firstRow < endRow && firstColumn < endColumn;
  }

  int firstRow() {
    return firstRow;
  }

  int endRow() {
    return endRow;
  }

  /** The first row of a tile's full grid that its pixels lie below. */
  int firstSampleRow() {
    return (int) Math.max(Tile.EDGE, middleV() - reachV());
  }

  /** The last such row. */
  int lastSampleRow() {
    return (int) Math.min(Tile.EDGE + Tile.CELLS, middleV() + reachV());
  }

  private double middleV() {
    return (v(firstColumn, firstRow) + v(endColumn - 1, endRow - 1)) / 2;
  }

  private double reachV() {
    Projection projection = canvas.projection();
    double across = Math.abs(projection.imX()) * (endColumn - firstColumn);
    return (across + Math.abs(projection.imY()) * (endRow - firstRow)) / 2 * samplesPerUnit;
  }

  /** The first column in a row. */
  int start(int row) {
    Projection projection = canvas.projection();
    return Math.max(
        entry(re, projection.re(0, row), perRe), entry(im, projection.im(0, row), perIm));
  }

  /** The column after the last in a row; at most {@link #start} if there is none. */
  int end(int row) {
    Projection projection = canvas.projection();
    return Math.min(exit(re, projection.re(0, row), perRe), exit(im, projection.im(0, row), perIm));
  }

  /** The index among a tile's samples that a pixel has, along the real axis. */
  double u(int column, int row) {
    return (canvas.projection().re(column, row) - re) * samplesPerUnit + Tile.EDGE;
  }

  double v(int column, int row) {
    return (canvas.projection().im(column, row) - im) * samplesPerUnit + Tile.EDGE;
  }

  /** How {@link #u} changes from one column to the next. */
  double stepU() {
    return canvas.projection().reX() * samplesPerUnit;
  }

  double stepV() {
    return canvas.projection().imX() * samplesPerUnit;
  }

  private int entry(double low, double atRowStart, double columnsPerUnit) {
    if (Double.isInfinite(columnsPerUnit)) {
      return low <= atRowStart && atRowStart < low + side ? window.left() : window.right();
    }
    return crossing(columnsPerUnit > 0 ? low : low + side, atRowStart, columnsPerUnit);
  }

  private int exit(double low, double atRowStart, double columnsPerUnit) {
    if (Double.isInfinite(columnsPerUnit)) {
      return window.right();
    }
    return crossing(columnsPerUnit > 0 ? low + side : low, atRowStart, columnsPerUnit);
  }

  private int crossing(double border, double atRowStart, double columnsPerUnit) {
    int column = (int) Math.ceil((border - atRowStart) * columnsPerUnit);
    return Math.max(window.left(), Math.min(window.right(), column));
  }
}
