package mandelreel.pyramid.grid;

/**
 * Where pixels lie on a grid of colors: u along its rows and v down its columns. Each has its value
 * at pixel (0, 0) and its change with x and with y, all with 32 bits of fraction. Results have 16.
 */
public record GridMap(long u0, long uX, long uY, long v0, long vX, long vY) {
  static long fixed(double value) {
    return (long) (value * 0x1p32);
  }

  public int u(int column, int row) {
    return (int) ((u0 + uX * column + uY * row) >> 16);
  }

  public int v(int column, int row) {
    return (int) ((v0 + vX * column + vY * row) >> 16);
  }

  /** How {@link #u} changes from one column to the next. */
  public int stepU() {
    return (int) ((uX + (1 << 15)) >> 16);
  }

  public int stepV() {
    return (int) ((vX + (1 << 15)) >> 16);
  }
}
