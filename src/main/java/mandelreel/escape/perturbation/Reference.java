package mandelreel.escape.perturbation;

import mandelreel.escape.orbit.ReferenceOrbit;

/**
 * The orbits that the points of a region are offsets from.
 *
 * @param first that of the region's origin
 * @param critical that of c, which follows zero, and to which points are rebased. For the
 *     Mandelbrot set it is the same orbit.
 */
public record Reference(ReferenceOrbit first, ReferenceOrbit critical) {}
