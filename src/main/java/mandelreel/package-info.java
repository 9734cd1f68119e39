/** The Java API. Every other package is internal and may change in any release. */
@NullMarked
package mandelreel;

import org.jspecify.annotations.NullMarked;
