/** The server behind the studio's page. Its routes are private to that page. Internal. */
@NullMarked
package mandelreel.studio;

import org.jspecify.annotations.NullMarked;
