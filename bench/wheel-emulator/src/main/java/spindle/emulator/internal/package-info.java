/**
 * Sinclair RW4 and RW3 reaction wheels and their RS-485 bus, emulated to the byte in virtual time. Attach each
 * {@link EmulatedWheel} to an {@link EmulatedBus} and talk to it through the bus's {@link VirtualLink}.
 *
 * <p>There are no threads and no system clock: a wheel, and every bus it is on, belong to one thread at a time. The
 * same seed and calls give the same bytes. No code is shared with the driver, so that each checks the other's reading
 * of the ICDs.
 */
@NullMarked
package spindle.emulator.internal;

import org.jspecify.annotations.NullMarked;
