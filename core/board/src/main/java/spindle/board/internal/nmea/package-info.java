/** Position and time from a receiver that speaks NMEA 0183 on a serial port. One thread at a time polls it. */
@NullMarked
package spindle.board.internal.nmea;

import org.jspecify.annotations.NullMarked;
