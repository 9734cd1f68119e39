/** What the processor and the JVM offer: vectors, fused multiply-add and threads. Internal. */
@NullMarked
package mandelreel.machine;

import org.jspecify.annotations.NullMarked;
