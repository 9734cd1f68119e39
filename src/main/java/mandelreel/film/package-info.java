/**
 * A preset as a numbered series of shots, each with its view, look and words, but no pixels yet.
 * Start with {@link mandelreel.film.Film}. Internal.
 */
@NullMarked
package mandelreel.film;

import org.jspecify.annotations.NullMarked;
