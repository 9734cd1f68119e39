package mandelreel.color;

/** What the palette is read by. Each has the name that a preset gives it. */
public enum Coloring {
  /** The count, from the baseline on and in units of the sensitivity. */
  COUNT,

  /** Nearness to the set: 0 far from it, and 1 on it. */
  DISTANCE,

  /** The stripe average, stretched to cover the palette. */
  STRIPES,

  /** The direction away from the set: 1 where it points to the light, and 0 opposite. */
  ANGLE
}
