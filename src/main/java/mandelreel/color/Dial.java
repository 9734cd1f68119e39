package mandelreel.color;

/**
 * The numbers of a {@link Style}, which keyframes, cues and expressions change. Each has the name
 * of its key in a preset, and needs no other code to be read, animated and fingerprinted.
 */
public enum Dial {
  /** Cycles by which a cyclic palette is shifted. */
  PHASE,

  /** A factor on the place along the palette, before the phase is added. */
  DENSITY,

  /** The strength of relief lighting, 0 to 1. */
  SLOPE,

  /** The strength of outlines, 0 to 1. */
  EDGES,

  /** The strength with which the stripe average lightens and darkens, 0 to 1. */
  STRIPES,

  /** The strength of shaded steps along the contours of the count, 0 to 1. */
  TERRACES,

  /** The strength of highlights, 0 to 1. */
  GLOSS,

  /** Where light comes from, in degrees anticlockwise from the screen's right. */
  LIGHT,
  /** The strength with which bright parts glow into their surroundings, 0 to 1. */
  BLOOM
}
