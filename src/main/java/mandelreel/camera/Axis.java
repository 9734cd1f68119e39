package mandelreel.camera;

/** The parts of a view that move, each of which must pass a keyframe without a jolt. */
enum Axis {
  ZOOM,
  RE,
  IM,
  ROTATION,
  JULIA_RE,
  JULIA_IM;

  /** This axis's entry in an array that has one for each, in this order. */
  @SuppressWarnings("EnumOrdinal")
  double in(double[] entries) {
    return entries[ordinal()];
  }
}
