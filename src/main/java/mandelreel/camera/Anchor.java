package mandelreel.camera;

import mandelreel.number.BigComplex;

/**
 * A keyframe's centre, from which nearby views are measured.
 *
 * @param deepestLog2Zoom how deep the path goes while it stays on this point
 */
public record Anchor(BigComplex point, double deepestLog2Zoom) {
  /** The power of two of a pixel at the deepest zoom, roughly, whatever the picture's size. */
  public int diveExponent() {
    return -(int) Math.ceil(deepestLog2Zoom) - 16;
  }
}
