/**
 * Shares frames out among threads, memory and machines. Start with {@link
 * mandelreel.export.schedule.Scheduler}. Internal.
 */
@NullMarked
package mandelreel.export.schedule;

import org.jspecify.annotations.NullMarked;
