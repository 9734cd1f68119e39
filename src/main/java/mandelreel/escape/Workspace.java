package mandelreel.escape;

/** The arrays that perturbation needs for one batch. */
final class Workspace {
  /** So many lanes fit in the fastest cache. */
  static final int CHUNK = 256;

  /** One more lane than a chunk, to swap through. */
  final Offsets lanes = new Offsets(CHUNK + 1);

  final PerturbedKernel.Landing landing = new PerturbedKernel.Landing(CHUNK);
  final Tangents tangents = new Tangents(CHUNK);

  /** Room to list the lanes that a fast loop leaves to a slower one. */
  final int[] odd = new int[CHUNK];

  final Offsets waiting;
  final int[] firstEscape;

  Workspace(int capacity) {
    waiting = new Offsets(capacity);
    firstEscape = new int[capacity];
  }
}
