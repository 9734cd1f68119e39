/**
 * Points in, samples out. Knows no color. Start with {@link mandelreel.escape.Samplers}, and then
 * {@link mandelreel.escape.Solver}, whose three stages are the subpackages {@code series}, {@code
 * perturbation} and {@code direct}. Internal.
 */
@NullMarked
package mandelreel.escape;

import org.jspecify.annotations.NullMarked;
