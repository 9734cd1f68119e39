/**
 * The studio's requests, answers and access checks. Knows no fractal. Start with {@link
 * mandelreel.studio.http.Exchange}. Internal.
 */
@NullMarked
package mandelreel.studio.http;

import org.jspecify.annotations.NullMarked;
