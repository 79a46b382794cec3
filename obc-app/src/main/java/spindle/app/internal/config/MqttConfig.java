package spindle.app.internal.config;

import java.nio.file.Path;
import java.util.Optional;
import spindle.link.internal.LinkBudget;
import spindle.link.internal.MqttCredentials;
import spindle.link.internal.MqttSettings;
import spindle.settings.internal.Section;

/** Reads the {@code [mqtt]} table. It opens none of the files that the table names. */
final class MqttConfig {
    private MqttConfig() {}

    static Optional<MqttSettings> read(Section mqtt) {
        if (!mqtt.has("broker") && !mqtt.present()) {
            return Optional.empty();
        }
        String broker = mqtt.text("broker");
        try {
            return Optional.of(new MqttSettings(
                    broker,
                    new MqttCredentials(
                            path(mqtt, "ca_file"),
                            path(mqtt, "cert_file"),
                            path(mqtt, "key_file"),
                            mqtt.has("username") ? Optional.of(mqtt.text("username")) : Optional.empty(),
                            mqtt.secret("password"),
                            path(mqtt, "password_file")),
                    new LinkBudget(
                            mqtt.has("bit_rate")
                                    ? mqtt.number("bit_rate", 100, 1e12) / Byte.SIZE
                                    : Double.POSITIVE_INFINITY,
                            mqtt.flag("compact", false))));
        } catch (IllegalArgumentException e) {
            if (mqtt.sound("broker")) {
                mqtt.fault("broker", "is refused: " + e.getMessage());
            }
            return Optional.empty();
        }
    }

    private static Optional<Path> path(Section mqtt, String key) {
        return mqtt.has(key) ? Optional.of(mqtt.path(key)) : Optional.empty();
    }
}
