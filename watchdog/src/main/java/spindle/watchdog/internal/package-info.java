/**
 * Ends a flight program whose tasks have stopped working, so that it can be started again.
 *
 * <p>Tasks report to {@link spindle.watchdog.internal.Watchdog} on the flight thread. {@link
 * spindle.watchdog.internal.WatchdogThread} watches the kicks from outside it; a simulation polls instead.
 */
@NullMarked
package spindle.watchdog.internal;

import org.jspecify.annotations.NullMarked;
