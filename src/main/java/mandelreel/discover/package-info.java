/**
 * Finds dives that are worth watching, and writes them as presets with times, a look and palettes.
 * Start with {@link mandelreel.discover.Discovery}. Internal.
 */
@NullMarked
package mandelreel.discover;

import org.jspecify.annotations.NullMarked;
