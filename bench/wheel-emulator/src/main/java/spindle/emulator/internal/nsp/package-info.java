/**
 * NSP as a wheel sees it: messages, their CRC, and the SLIP framing of the serial ports. {@link Message} and
 * {@link Reply} know nothing of framing, so any transport can carry them. No threads.
 */
@NullMarked
package spindle.emulator.internal.nsp;

import org.jspecify.annotations.NullMarked;
