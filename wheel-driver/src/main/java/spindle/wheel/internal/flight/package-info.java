/**
 * Keeps a set of wheels running in flight, through their faults.
 *
 * <p>Start at {@link spindle.wheel.internal.flight.WheelArray}, on the flight thread, which decides what each wheel
 * needs next. Each bus has a worker that carries that out, and the power switches share another. A cycle allocates
 * nothing while all is well. When the cycles stop, other threads use the buses to make the wheels hold their speeds.
 */
@NullMarked
package spindle.wheel.internal.flight;

import org.jspecify.annotations.NullMarked;
