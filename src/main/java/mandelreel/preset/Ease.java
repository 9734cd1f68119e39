package mandelreel.preset;

/** How the camera's speed changes along a leg, or along the whole path. */
public enum Ease {
  SMOOTH,
  LINEAR,
  /** Starts at rest, and arrives at speed. */
  IN,
  /** Starts at speed, and comes to rest. */
  OUT,
  /** For the whole path only: smooth, but with no start and no stop. */
  CONTINUOUS
}
