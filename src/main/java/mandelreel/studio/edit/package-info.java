/**
 * The preset that the studio has open, and the edits to its text. Start with {@link
 * mandelreel.studio.edit.Document}. Internal.
 */
@NullMarked
package mandelreel.studio.edit;

import org.jspecify.annotations.NullMarked;
