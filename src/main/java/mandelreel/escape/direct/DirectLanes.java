package mandelreel.escape.direct;

/** The lanes of the {@link DirectLoop}. Kernels round the size up to {@link Lanes#PADDING}. */
final class DirectLanes {
  /** The last term that was checked and had not escaped. */
  final Lanes now = new Lanes();

  /** Where an unchecked block of iterations from there ends. */
  final Lanes next = new Lanes();

  final double[] cx = new double[Lanes.CAPACITY];
  final double[] cy = new double[Lanes.CAPACITY];

  /** How many iterations lead up to {@link #now}. */
  final double[] age = new double[Lanes.CAPACITY];

  /** An earlier term, for periodicity checking. */
  final double[] savedX = new double[Lanes.CAPACITY];

  final double[] savedY = new double[Lanes.CAPACITY];

  final int[] sample = new int[Lanes.CAPACITY];
  int size;
}
