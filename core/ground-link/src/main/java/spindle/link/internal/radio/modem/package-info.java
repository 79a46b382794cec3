/**
 * Carries a radio's bits over a serial modem, a sound device or a WAV file, for the spacecraft and for the ground.
 * {@link spindle.link.internal.radio.modem.Modem} is the way in. Calls may block, so flight code makes them on workers.
 */
@NullMarked
package spindle.link.internal.radio.modem;

import org.jspecify.annotations.NullMarked;
