package spindle.app.internal.config;

import java.util.Map;
import java.util.Optional;
import spindle.app.internal.toml.Section;

/** A digital line, as the configuration names it. */
public record PinName(String text) {
    private static final String SIMULATED = "sim";

    public boolean simulated() {
        return text.equals(SIMULATED);
    }

    static Optional<PinName> read(Section table, String key) {
        return table.has(key)
                ? Optional.of(table.choice(key, Map.of(SIMULATED, new PinName(SIMULATED))))
                : Optional.empty();
    }
}
