package mandelreel.camera;

/** The parts of a view that move, each of which must pass a keyframe without a jolt. */
enum Channel {
  ZOOM,
  RE,
  IM,
  ROTATION,
  JULIA_RE,
  JULIA_IM
}
