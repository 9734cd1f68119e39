package mandelreel.escape;

/** Points that iterate z² + c side by side, one array for each quantity. */
final class Lanes {
  /** The arrays have room to round any size up to a whole number of the widest vector blocks. */
  static final int PADDING = 32;

  final double[] zx;
  final double[] zy;
  final double[] cx;
  final double[] cy;

  /** Each point's place in its batch. */
  final int[] sample;

  int size;

  Lanes(int capacity) {
    zx = new double[capacity + PADDING];
    zy = new double[capacity + PADDING];
    cx = new double[capacity + PADDING];
    cy = new double[capacity + PADDING];
    sample = new int[capacity];
  }

  /** Appends some of the points of {@code source}, which may be these very lanes. */
  void append(Lanes source, int from, int count) {
    System.arraycopy(source.zx, from, zx, size, count);
    System.arraycopy(source.zy, from, zy, size, count);
    System.arraycopy(source.cx, from, cx, size, count);
    System.arraycopy(source.cy, from, cy, size, count);
    System.arraycopy(source.sample, from, sample, size, count);
    size += count;
  }
}
