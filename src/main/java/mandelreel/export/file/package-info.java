/**
 * Keeps unfinished files apart from finished ones. Start with {@link
 * mandelreel.export.file.WorkFolder}. Internal.
 */
@NullMarked
package mandelreel.export.file;

import org.jspecify.annotations.NullMarked;
