package mandelreel.preset;

/** How the camera's speed changes along a path. */
public enum Ease {
  SMOOTH,
  LINEAR
}
