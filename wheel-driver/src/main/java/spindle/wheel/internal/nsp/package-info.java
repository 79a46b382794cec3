/**
 * The host's side of the Nanosatellite Protocol.
 *
 * <p>Start at {@link spindle.wheel.internal.nsp.NspMaster}. Calls block on the transport and take their time from it.
 * One thread uses a master at a time, and an exchange allocates nothing.
 */
@NullMarked
package spindle.wheel.internal.nsp;

import org.jspecify.annotations.NullMarked;
