/**
 * What crosses to the ground. {@link spindle.link.internal.CommandGate} decides which signed commands may run, and
 * {@link spindle.link.internal.downlink.MqttLink} carries them and the telemetry.
 *
 * <p>Only {@code MqttLink} and the {@code BrokerConnection} under it start threads or read a clock. Flight code sees
 * them as a {@link spindle.link.internal.GroundLink}, which never blocks.
 */
@NullMarked
package spindle.link.internal;

import org.jspecify.annotations.NullMarked;
