package mandelreel.escape.direct;

/** Points that a kernel iterates side by side, with one array for each quantity. */
public final class Lanes {
  /** So many lanes, with all their arrays, fit in the first-level cache. */
  public static final int CAPACITY = 256;

  /** Kernels work on up to four vectors of eight doubles at once, and round sizes up to that. */
  public static final int PADDING = 32;

  public final double[] x = new double[CAPACITY];
  public final double[] y = new double[CAPACITY];

  /** The derivative by the point's position. */
  public final double[] dx = new double[CAPACITY];

  public final double[] dy = new double[CAPACITY];

  public static int padded(int size) {
    return (size + PADDING - 1) & -PADDING;
  }

  /** Takes over the first lanes of another. */
  public void copy(Lanes from, int size) {
    System.arraycopy(from.x, 0, x, 0, size);
    System.arraycopy(from.y, 0, y, 0, size);
    System.arraycopy(from.dx, 0, dx, 0, size);
    System.arraycopy(from.dy, 0, dy, 0, size);
  }
}
