package spindle.app.internal.config;

import java.util.Optional;
import spindle.app.internal.toml.Section;

/**
 * A digital line, as the configuration names it.
 *
 * @param key the key that names it, such as {@code wheel.w1.power}
 */
public record PinName(String key, String text) {
    static Optional<PinName> read(Section table, String key) {
        return table.has(key)
                ? Optional.of(new PinName(table.pathOf(key), DeviceConfig.simulated(table, key)))
                : Optional.empty();
    }
}
