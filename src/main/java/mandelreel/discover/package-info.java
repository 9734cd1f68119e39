/**
 * Finds dives that are worth watching, and writes them as presets. Start with {@link
 * mandelreel.discover.Discovery}. A "depth" is the base-2 logarithm of a zoom, and distances within
 * a view are in shorter sides of the picture. Internal.
 */
@NullMarked
package mandelreel.discover;

import org.jspecify.annotations.NullMarked;
