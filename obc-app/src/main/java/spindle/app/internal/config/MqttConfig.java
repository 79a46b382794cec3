package spindle.app.internal.config;

import java.util.Optional;
import spindle.app.internal.toml.Section;
import spindle.link.internal.MqttSettings;

/** Reads the {@code [mqtt]} table. */
final class MqttConfig {
    private MqttConfig() {}

    static Optional<MqttSettings> read(Section mqtt) {
        if (!mqtt.has("broker") && !mqtt.present()) {
            return Optional.empty();
        }
        try {
            return Optional.of(new MqttSettings(mqtt.text("broker")));
        } catch (IllegalArgumentException e) {
            if (mqtt.sound("broker")) {
                mqtt.fault("broker", "is refused: " + e.getMessage());
            }
            return Optional.empty();
        }
    }
}
