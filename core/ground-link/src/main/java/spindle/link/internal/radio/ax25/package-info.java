/**
 * AX.25's UI frames, their KISS form, and how long a TNC takes to send them. It knows nothing of what the frames carry,
 * and touches no device.
 */
@NullMarked
package spindle.link.internal.radio.ax25;

import org.jspecify.annotations.NullMarked;
