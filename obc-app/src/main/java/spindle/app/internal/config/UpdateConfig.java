package spindle.app.internal.config;

import java.time.Duration;
import spindle.settings.internal.Section;

/**
 * The trial of a new flight jar.
 *
 * @param healthy how long it must have run before it can be confirmed
 * @param confirm how long the ground has to confirm it
 */
public record UpdateConfig(Duration healthy, Duration confirm) {
    static UpdateConfig read(Section table) {
        double healthy = table.number("healthy_s", 1, 86_400, 60);
        double confirm = table.number("confirm_s", 2, 30 * 86_400, 86_400);
        if (confirm <= healthy && table.sound("healthy_s") && table.sound("confirm_s")) {
            table.fault("confirm_s", "leaves no time to confirm: it must be above update.healthy_s");
        }
        return new UpdateConfig(FlightConfig.seconds(healthy), FlightConfig.seconds(confirm));
    }
}
