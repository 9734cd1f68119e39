/** Renders on a Spark cluster. Its classes are loaded only for {@code --spark}. Internal. */
@NullMarked
package mandelreel.cluster;

import org.jspecify.annotations.NullMarked;
