/**
 * Assembles the flight program. Start at {@link spindle.app.internal.flight.Topology}, which lists its components.
 *
 * <p>The program sees the world only through its {@link spindle.app.internal.platform.Platform}, which is real in
 * {@code obc run} and simulated in {@code obc sim} and {@code obc demo}.
 */
@NullMarked
package spindle.app.internal.flight;

import org.jspecify.annotations.NullMarked;
