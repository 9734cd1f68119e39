/**
 * Compiles arithmetic on lanes into inner loops, plain or vector, with the same bits. Knows no
 * fractal. Start with {@link mandelreel.kernel.Recipe}. Internal.
 */
@NullMarked
package mandelreel.kernel;

import org.jspecify.annotations.NullMarked;
