package mandelreel.escape.series;

import mandelreel.escape.perturbation.OrbitPosition;
import org.jspecify.annotations.Nullable;

/**
 * One term of the orbits of all points on a disc, as a polynomial in their position.
 *
 * @param stripes its real part is the stripe average before that term
 * @param position what the polynomial gives offsets from, or null if it gives whole terms
 * @param term the number of that term
 */
record Series(
    Polynomial polynomial, Polynomial stripes, @Nullable OrbitPosition position, int term) {}
