/**
 * What goes down a link that acknowledges, in which order and how fast. {@code DownlinkScheduler} and {@code LinkRate}
 * have no clock or network, so the simulator runs them too. {@code MqttLink} runs them on a thread of its own.
 */
@NullMarked
package spindle.link.internal.downlink;

import org.jspecify.annotations.NullMarked;
