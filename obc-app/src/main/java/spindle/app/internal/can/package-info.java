/** Other units' telemetry, experiment data and commands on CAN. Begin at {@link spindle.app.internal.can.CanComponent}. */
@NullMarked
package spindle.app.internal.can;

import org.jspecify.annotations.NullMarked;
