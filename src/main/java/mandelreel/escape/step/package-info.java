/**
 * Iterates any formula, one operation at a time over many lanes. It also serves z² + c where every
 * term must be seen, as for stripes. Start with {@link mandelreel.escape.step.Stepper}. Internal.
 */
@NullMarked
package mandelreel.escape.step;

import org.jspecify.annotations.NullMarked;
