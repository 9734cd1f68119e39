package mandelreel.escape.direct;

/** Points that a kernel iterates side by side, with one array for each quantity. */
public final class Lanes {
  /** So many lanes, with all their arrays, fit in the first-level cache. */
  public static final int CAPACITY = 256;

  /** Kernels work on up to four vectors of eight doubles at once, and round sizes up to that. */
  public static final int PADDING = 32;

  public final double[] x;
  public final double[] y;

  /** The derivative by the real part of the point's position. */
  public final double[] dx;

  public final double[] dy;

  /** That by the imaginary part. For an analytic formula it is i times the other, and not kept. */
  public final double[] ex;

  public final double[] ey;

  /** The stripe average of the terms before the present one. */
  public final double[] stripe;

  public Lanes(Scratch scratch) {
    x = scratch.take();
    y = scratch.take();
    dx = scratch.take();
    dy = scratch.take();
    ex = scratch.take();
    ey = scratch.take();
    stripe = scratch.take();
  }

  public static int padded(int size) {
    return (size + PADDING - 1) & -PADDING;
  }

  /** Moves a point to another lane, with as many of its quantities as are in use. */
  public void copy(int from, int to, int tangents, boolean stripes) {
    x[to] = x[from];
    y[to] = y[from];
    if (tangents > 0) {
      dx[to] = dx[from];
      dy[to] = dy[from];
      ex[to] = ex[from];
      ey[to] = ey[from];
    }
    if (stripes) {
      stripe[to] = stripe[from];
    }
  }

  /** Takes over the first lanes of another. */
  public void copy(Lanes from, int size) {
    System.arraycopy(from.x, 0, x, 0, size);
    System.arraycopy(from.y, 0, y, 0, size);
    System.arraycopy(from.dx, 0, dx, 0, size);
    System.arraycopy(from.dy, 0, dy, 0, size);
    System.arraycopy(from.ex, 0, ex, 0, size);
    System.arraycopy(from.ey, 0, ey, 0, size);
    System.arraycopy(from.stripe, 0, stripe, 0, size);
  }
}
