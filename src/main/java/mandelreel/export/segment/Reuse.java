package mandelreel.export.segment;

/** Which finished segments a render takes, instead of rendering them. */
public enum Reuse {
  /** Those that are known to be of the same frames, or of the same preset text. */
  MATCHING,
  /** Also those of another build that merely have the same size and frame rate. */
  ADOPT,
  /** None. */
  FRESH
}
