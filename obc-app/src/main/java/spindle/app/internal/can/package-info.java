/**
 * The spacecraft's own traffic on CAN, beside that of any wheels. {@link spindle.app.internal.can.CanPort} moves the
 * frames on a worker, and all else runs on the flight thread.
 */
@NullMarked
package spindle.app.internal.can;

import org.jspecify.annotations.NullMarked;
