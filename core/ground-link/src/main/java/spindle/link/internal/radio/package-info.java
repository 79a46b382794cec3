/**
 * What crosses a radio: packets in Golf's frames on the way down, and signed commands on the way up. Nothing here
 * blocks or reads a clock, and each object belongs to one thread.
 *
 * <p>Down: {@link spindle.link.internal.radio.RadioLink}, {@link spindle.link.internal.radio.Transmitter}, then
 * {@link spindle.link.internal.radio.DownlinkDecoder}. Up: {@link spindle.link.internal.radio.Uplink}.
 */
@NullMarked
package spindle.link.internal.radio;

import org.jspecify.annotations.NullMarked;
