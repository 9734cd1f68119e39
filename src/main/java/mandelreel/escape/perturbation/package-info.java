/**
 * Iterates points as small offsets from a reference orbit, for views too deep for doubles. Start
 * with {@link mandelreel.escape.perturbation.PerturbationLoop}. Internal.
 */
@NullMarked
package mandelreel.escape.perturbation;

import org.jspecify.annotations.NullMarked;
