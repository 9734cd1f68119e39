/**
 * Chooses the iteration limit, and the range of counts that the palette spans, as a camera's
 * automatic exposure would.
 *
 * <p>Start with {@link mandelreel.exposure.Exposures}. A probe samples the view at each probe site
 * along the route, and the meter smooths the probes' readings into curves. Internal.
 */
@NullMarked
package mandelreel.exposure;

import org.jspecify.annotations.NullMarked;
