/**
 * What is iterated: a cycle of steps, each a few operations and then the addition of c. Start with
 * {@link mandelreel.formula.Formula}. Internal.
 */
@NullMarked
package mandelreel.formula;

import org.jspecify.annotations.NullMarked;
