/**
 * Drivers for chips on I2C and for lines on GPIO, over a {@link spindle.board.internal.chip.Board}. Making one touches
 * nothing. Every other call may block, so it belongs on a worker; any thread may make it.
 */
@NullMarked
package spindle.board.internal.chip;

import org.jspecify.annotations.NullMarked;
