package mandelreel.escape.perturbation;

import java.util.List;
import mandelreel.escape.orbit.ReferenceOrbit;

/**
 * The orbits that the points of a region are offsets from.
 *
 * @param first that of the region's origin
 * @param critical those of c, which follows zero, and to which points are rebased: one for each
 *     step of the formula that may come next. Unless it is a Julia set's, {@code first} is one of
 *     them.
 */
public record Reference(ReferenceOrbit first, List<ReferenceOrbit> critical) {}
