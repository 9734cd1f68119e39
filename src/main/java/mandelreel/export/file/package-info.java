/**
 * Writes files so that a crash or a failure loses nothing: a file takes its name only when it is
 * complete, and unfinished work waits in a locked folder. Start with {@link
 * mandelreel.export.file.OutputFile} and {@link mandelreel.export.file.WorkFolder}. Internal.
 */
@NullMarked
package mandelreel.export.file;

import org.jspecify.annotations.NullMarked;
