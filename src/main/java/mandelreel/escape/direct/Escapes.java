package mandelreel.escape.direct;

/** How each of a run of points gets from its present term to the bailout. */
final class Escapes {
  /** The number of terms up to the last one of magnitude 2 or less. */
  final double[] inside;

  /** The number of terms within the bailout. */
  final double[] near;

  /** The squared magnitude of the last of those, or of the present term if there is none. */
  final double[] norm;

  Escapes(Scratch scratch) {
    inside = scratch.take();
    near = scratch.take();
    norm = scratch.take();
  }
}
