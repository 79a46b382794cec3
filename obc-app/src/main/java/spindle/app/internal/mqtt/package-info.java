/** The MQTT link, which has threads of its own. Begin at {@link spindle.app.internal.mqtt.MqttComponent}. */
@NullMarked
package spindle.app.internal.mqtt;

import org.jspecify.annotations.NullMarked;
