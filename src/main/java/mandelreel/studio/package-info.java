/**
 * The server behind the studio's page, whose routes are private to that page. Start with {@link
 * mandelreel.studio.Studio}, and then {@code Routes}. The page itself is in the resource folder of
 * the same name. Internal.
 */
@NullMarked
package mandelreel.studio;

import org.jspecify.annotations.NullMarked;
