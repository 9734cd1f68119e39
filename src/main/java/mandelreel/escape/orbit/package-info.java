/**
 * The reference orbit, and the table for skipping along it by bilinear approximation (BLA). Start
 * with {@link mandelreel.escape.orbit.ReferenceOrbit}. Internal.
 */
@NullMarked
package mandelreel.escape.orbit;

import org.jspecify.annotations.NullMarked;
