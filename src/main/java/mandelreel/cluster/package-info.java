/**
 * Renders on a Spark cluster. Its classes are loaded only for {@code --spark}. Start with {@link
 * mandelreel.cluster.SparkRender}; {@code Driver} shares out the work, and {@code RenderTasks} is
 * what executors run. Internal.
 */
@NullMarked
package mandelreel.cluster;

import org.jspecify.annotations.NullMarked;
