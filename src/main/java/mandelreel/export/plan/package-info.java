/**
 * What a render will take and what will be wrong with it, before it starts.
 *
 * <p>Start with {@link mandelreel.export.plan.Estimate} for time and size, and {@link
 * mandelreel.export.plan.PathCheck} for warnings. Internal.
 */
@NullMarked
package mandelreel.export.plan;

import org.jspecify.annotations.NullMarked;
