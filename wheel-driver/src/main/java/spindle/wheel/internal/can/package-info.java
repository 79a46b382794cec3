/**
 * The host's side of NSP over CAN (RW3 ICD 8.2).
 *
 * <p>Start at {@link spindle.wheel.internal.can.CanTransport}. Calls block on the link and take their time from it. One
 * thread uses a transport at a time, and once a unit has been addressed an exchange with it allocates nothing.
 */
@NullMarked
package spindle.wheel.internal.can;

import org.jspecify.annotations.NullMarked;
