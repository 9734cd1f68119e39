/**
 * The arithmetic of a formula's steps, of which all iterating kernels are made, and the lanes that
 * those work on. Start with {@link mandelreel.escape.step.Term}. Internal.
 */
@NullMarked
package mandelreel.escape.step;

import org.jspecify.annotations.NullMarked;
