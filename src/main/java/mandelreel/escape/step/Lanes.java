package mandelreel.escape.step;

import mandelreel.kernel.Kernel;

/** Points that a kernel iterates side by side, with one row for each quantity. */
public class Lanes {
  /** So many lanes, with the rows that are in use, fit in the first-level cache. */
  public static final int CAPACITY = 256;

  // Indices of the rows. A complex number has its imaginary part in the next.
  public static final int X = 0;
  public static final int DX = 2;
  public static final int EX = 4;
  public static final int STRIPE = 6;
  public static final int CX = 7;
  public static final int AGE = 9;
  public static final int INSIDE = 10;

  public final double[][] rows;

  /** The present term. */
  public final double[] x;

  public final double[] y;

  /** Its derivative by the real part of the point's position. */
  public final double[] dx;

  public final double[] dy;

  /** That by the imaginary part. For an analytic formula it is i times the other, and not kept. */
  public final double[] ex;

  public final double[] ey;

  /** The stripe average of the terms before the present one. */
  public final double[] stripe;

  /** The parameter, or for offsets the point's position in units. */
  public final double[] cx;

  public final double[] cy;

  /** How many iterations a loop has done, and how many of them began within 2. */
  public final double[] age;

  public final double[] inside;

  protected Lanes(int capacity) {
    this(new double[INSIDE + 1][capacity]);
  }

  private Lanes(double[][] rows) {
    this.rows = rows;
    x = rows[X];
    y = rows[X + 1];
    dx = rows[DX];
    dy = rows[DX + 1];
    ex = rows[EX];
    ey = rows[EX + 1];
    stripe = rows[STRIPE];
    cx = rows[CX];
    cy = rows[CX + 1];
    age = rows[AGE];
    inside = rows[INSIDE];
  }

  /** These lanes for other terms of the same points, whose parameters they share. */
  public final Lanes beside(Lanes points) {
    double[][] shared = rows.clone();
    shared[CX] = points.cx;
    shared[CX + 1] = points.cy;
    return new Lanes(shared);
  }

  public static int padded(int size) {
    return (size + Kernel.PADDING - 1) & -Kernel.PADDING;
  }

  /** Moves a point to another lane, with as many of its quantities as are in use. */
  public final void copy(int from, int to, Extras extras) {
    x[to] = x[from];
    y[to] = y[from];
    cx[to] = cx[from];
    cy[to] = cy[from];
    if (extras.tangents() > 0) {
      dx[to] = dx[from];
      dy[to] = dy[from];
      ex[to] = ex[from];
      ey[to] = ey[from];
    }
    if (extras.stripes()) {
      stripe[to] = stripe[from];
    }
  }

  /** Takes over the first lanes of another, likewise. */
  public final void copy(Lanes from, int size, Extras extras) {
    for (int row = 0; row < AGE; row++) {
      if (row >= CX || extras.uses(row)) {
        System.arraycopy(from.rows[row], 0, rows[row], 0, size);
      }
    }
  }
}
