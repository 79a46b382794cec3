/**
 * Keeps a set of wheels running in flight.
 *
 * <p>Start at {@link spindle.wheel.internal.flight.WheelArray}, on the flight thread, which decides what each wheel
 * needs next. Each bus has a worker that carries that out. A cycle allocates nothing while all is well.
 */
@NullMarked
package spindle.wheel.internal.flight;

import org.jspecify.annotations.NullMarked;
