/** The kicks, the commands that restart the computer, and the report of each start. Begin at {@link spindle.app.internal.watchdog.WatchdogComponent}. */
@NullMarked
package spindle.app.internal.watchdog;

import org.jspecify.annotations.NullMarked;
