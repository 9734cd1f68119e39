/**
 * The small language of {@code .add} and {@code shader}. Text is parsed into a list of arithmetic
 * instructions, which is only ever interpreted. Start with {@link
 * mandelreel.expression.Expression}. Internal.
 */
@NullMarked
package mandelreel.expression;

import org.jspecify.annotations.NullMarked;
