package mandelreel.escape.direct;

/** The lanes of the {@link DirectLoop}. Kernels round the size up to {@link Lanes#PADDING}. */
final class DirectLanes {
  /** The last term that was checked and had not escaped. */
  final Lanes now;

  /** Where an unchecked block of iterations from there ends. */
  final Lanes next;

  final double[] cx;
  final double[] cy;

  /** How many iterations lead up to {@link #now}. */
  final double[] age;

  /** An earlier term, for periodicity checking. */
  final double[] savedX;

  final double[] savedY;

  final int[] sample = new int[Lanes.CAPACITY];
  int size;

  DirectLanes(Scratch scratch) {
    now = new Lanes(scratch);
    next = new Lanes(scratch);
    cx = scratch.take();
    cy = scratch.take();
    age = scratch.take();
    savedX = scratch.take();
    savedY = scratch.take();
  }
}
