/**
 * What a render will take, before it starts. Start with {@link mandelreel.export.plan.Estimate}.
 * Internal.
 */
@NullMarked
package mandelreel.export.plan;

import org.jspecify.annotations.NullMarked;
