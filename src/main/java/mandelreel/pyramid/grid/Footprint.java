package mandelreel.pyramid.grid;

import java.util.Objects;
import mandelreel.camera.Projection;
import mandelreel.pixel.Rgb;
import mandelreel.pixel.Surface;

/**
 * The pixels of a canvas whose centres fall in a square of the plane. Neighbouring squares compute
 * their common border from the same numbers, so every pixel belongs to exactly one.
 */
public final class Footprint {
  /** Stands for the columns in a unit along an axis, where a border runs along the rows. */
  private static final double ENDLESS = 1e30;

  private final Canvas canvas;
  private final double re;
  private final double im;
  private final double side;
  private final double samplesPerUnit;
  private final double radius;
  private final int firstColumn;
  private final int endColumn;
  private final int firstRow;
  private final int endRow;

  // The columns at which row zero crosses each border, and how those change with each row.
  private final double reEntry;
  private final double reExit;
  private final double reSlope;
  private final double imEntry;
  private final double imExit;
  private final double imSlope;

  /** The square from (re, im) up to, but without, (re + side, im + side). */
  public Footprint(Canvas canvas, double re, double im, double side) {
    this.canvas = canvas;
    Surface surface = canvas.surface();
    this.re = re;
    this.im = im;
    this.side = side;
    samplesPerUnit = Tile.CELLS / side;
    Projection projection = canvas.projection();
    double perRe = columnsPerUnit(projection.reX());
    reEntry = ((perRe > 0 ? re : re + side) - projection.re0()) * perRe;
    reExit = ((perRe > 0 ? re + side : re) - projection.re0()) * perRe;
    reSlope = -projection.reY() * perRe;
    double perIm = columnsPerUnit(projection.imX());
    imEntry = ((perIm > 0 ? im : im + side) - projection.im0()) * perIm;
    imExit = ((perIm > 0 ? im + side : im) - projection.im0()) * perIm;
    imSlope = -projection.imY() * perIm;
    double x = projection.x(re + side / 2, im + side / 2);
    double y = projection.y(re + side / 2, im + side / 2);
    double pixel = projection.pixel();
    double reachX =
        side / 2 * (Math.abs(projection.imY()) + Math.abs(projection.reY())) / (pixel * pixel)
            + 0.01;
    double reachY =
        side / 2 * (Math.abs(projection.reX()) + Math.abs(projection.imX())) / (pixel * pixel)
            + 0.01;
    firstColumn = (int) Math.max(surface.left(), Math.ceil(x - reachX));
    endColumn = (int) Math.min(surface.right(), Math.ceil(x + reachX));
    firstRow = (int) Math.max(surface.top(), Math.ceil(y - reachY));
    endRow = (int) Math.min(surface.bottom(), Math.ceil(y + reachY));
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

  /** The same square on the planes of chroma, which the canvas must have. */
  public Footprint ofChroma() {
    return new Footprint(Objects.requireNonNull(canvas.chroma()), re, im, side);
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

  public Canvas canvas() {
    return canvas;
  }

  /** False only if no pixel can belong to the square. */
  public boolean visible() {
    return firstRow < endRow && firstColumn < endColumn;
  }

  public int firstRow() {
    return firstRow;
  }

  public int endRow() {
    return endRow;
  }

  /** The first row of a tile's full grid that its pixels lie below. */
  public int firstSampleRow() {
    return (int) Math.max(Tile.EDGE, middleV() - reachV());
  }

  /** The last such row. */
  public int lastSampleRow() {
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
  public int start(int row) {
    int column = Math.max(crossing(reEntry, reSlope, row), crossing(imEntry, imSlope, row));
    return Math.max(firstColumn, Math.min(endColumn, column));
  }

  /** The column after the last in a row; at most {@link #start} if there is none. */
  public int end(int row) {
    int column = Math.min(crossing(reExit, reSlope, row), crossing(imExit, imSlope, row));
    return Math.max(firstColumn, Math.min(endColumn, column));
  }

  /** From pixels to a grid among the tile's samples. */
  public GridMap onto(Layout layout) {
    Projection projection = canvas.projection();
    double scale = samplesPerUnit / (1 << layout.shift());
    // With half a weight more, cutting off the weights rounds them.
    double offset = (Tile.EDGE - layout.origin()) / (1 << layout.shift()) + 0.5 / Rgb.WHOLE;
    return new GridMap(
        GridMap.fixed((projection.re0() - re) * scale + offset),
        GridMap.fixed(projection.reX() * scale),
        GridMap.fixed(projection.reY() * scale),
        GridMap.fixed((projection.im0() - im) * scale + offset),
        GridMap.fixed(projection.imX() * scale),
        GridMap.fixed(projection.imY() * scale));
  }

  /** The index among a tile's samples that a pixel has, along the imaginary axis. */
  private double v(int column, int row) {
    return (canvas.projection().im(column, row) - im) * samplesPerUnit + Tile.EDGE;
  }

  private static double columnsPerUnit(double unitsPerColumn) {
    return Math.max(-ENDLESS, Math.min(ENDLESS, 1 / unitsPerColumn));
  }

  private static int crossing(double inRowZero, double slope, int row) {
    return (int) Math.ceil(inRowZero + slope * row);
  }
}
