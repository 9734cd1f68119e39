package mandelreel.discover;

/**
 * A keyframe of a dive.
 *
 * @param pace of the leg that leads here, in about doublings a second
 */
record Mark(double depth, double pace, Kind kind) {
  /** What the camera does there. */
  enum Kind {
    PASSES,
    /** A slow leg past a shape starts here. */
    SLOWS,
    /** It ends here. */
    HAS_LINGERED,
    /** It stops at a shape. */
    STOPS,
    /** It reaches a shape as the song changes. */
    MEETS_CHANGE,
    ENDS
  }

  Mark withPace(double other) {
    return new Mark(depth, other, kind);
  }
}
