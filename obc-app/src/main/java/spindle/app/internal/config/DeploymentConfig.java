package spindle.app.internal.config;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import spindle.app.internal.toml.Section;
import spindle.modes.internal.Deployment;

/**
 * The deployables, and the lines that say that the spacecraft is still on the ground.
 *
 * @param settings empty if there is nothing to wait for or to release
 * @param buses by name: {@code i2c}, {@code gpio} or {@code can}
 * @param use the name of the one bus to burn and sense with, or {@link #ALL_BUSES}
 */
public record DeploymentConfig(
        Optional<Deployment.Settings> settings,
        Map<String, ReleaseWiring> buses,
        String use,
        Optional<PinName> umbilical,
        Optional<PinName> charger) {

    public static final String ALL_BUSES = "auto";

    private static final int MOST_ITEMS = 8;

    static DeploymentConfig read(Section root) {
        Optional<PinName> umbilical = PinName.read(root.table("umbilical"), "pin");
        Optional<PinName> charger = PinName.read(root.table("charger"), "pin");
        Section table = root.table("deployment");
        if (!table.present()) {
            return new DeploymentConfig(Optional.empty(), Map.of(), ALL_BUSES, umbilical, charger);
        }
        Map<String, ReleaseWiring> buses = new LinkedHashMap<>();
        Map<String, String> uses = new LinkedHashMap<>(Map.of(ALL_BUSES, ALL_BUSES));
        List<String> items = table.texts("items", List.of());
        for (String name : List.of("i2c", "gpio", "can")) {
            if (table.table(name).present()) {
                buses.put(name, ReleaseWiring.read(table.table(name), name, items.size()));
                uses.put(name, name);
            }
        }

        if (items.size() > MOST_ITEMS
                || items.stream()
                                .map(item -> item.toLowerCase(Locale.ROOT))
                                .distinct()
                                .count()
                        < items.size()
                || !items.stream().allMatch(item -> item.matches("[A-Za-z0-9_-]{1,32}"))) {
            table.fault("items", "must be up to " + MOST_ITEMS + " different names of letters, digits, - and _");
        } else if (!items.isEmpty() && buses.isEmpty()) {
            table.fault(
                    "items",
                    "need a bus to burn them with; add [deployment.i2c], [deployment.gpio] or [deployment.can]");
        }
        Deployment.Settings settings = new Deployment.Settings(
                items,
                FlightConfig.seconds(table.number("wait_s", 0, 86_400, 3000)),
                FlightConfig.seconds(table.number("burn_s", 0.5, 120, 10)),
                FlightConfig.seconds(table.number("pause_s", 1, 3600, 5)),
                (int) table.integer("burns", 1, 20, 3),
                table.flag("timed", false));
        return new DeploymentConfig(
                Optional.of(settings),
                Collections.unmodifiableMap(buses),
                table.choice("bus", uses, ALL_BUSES),
                umbilical,
                charger);
    }
}
