package mandelreel.escape.minibrot;

import mandelreel.number.BigComplex;

/**
 * A small copy of the whole set.
 *
 * @param nucleus the point of its cardioid whose orbit returns to zero, to a trillionth of its size
 * @param log2Zoom the zoom at which it fills a picture centred on the nucleus
 * @param rotation degrees from -180 to 180 by which to turn the picture clockwise so that it lies
 *     as the whole set does, if the imaginary part grows downwards
 */
public record Minibrot(int period, BigComplex nucleus, double log2Zoom, double rotation) {
  /** That rotation for a picture whose imaginary part grows either way. */
  public double upright(boolean imaginaryUp) {
    return imaginaryUp ? -rotation : rotation;
  }
}
