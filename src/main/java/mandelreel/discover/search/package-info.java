/**
 * Judges views, and searches for a way down through good ones. Start with {@link
 * mandelreel.discover.search.DiveSearch}. A "depth" is the base-2 logarithm of a zoom, and
 * distances within a view are in shorter sides of the picture. Internal.
 */
@NullMarked
package mandelreel.discover.search;

import org.jspecify.annotations.NullMarked;
