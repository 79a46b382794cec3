/**
 * The real world under the flight program: the system clock, threads, ports, the disk and the broker.
 *
 * <p>{@link spindle.app.internal.host.RealTimeRun} makes the calling thread the flight thread. This is the only part
 * of the program that starts threads.
 */
@NullMarked
package spindle.app.internal.host;

import org.jspecify.annotations.NullMarked;
