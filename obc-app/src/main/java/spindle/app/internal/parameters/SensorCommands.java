package spindle.app.internal.parameters;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import spindle.app.internal.config.Sensor;
import spindle.app.internal.platform.Services;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.CommandType;
import spindle.telemetry.internal.Dictionary;

/** The commands that make flight ignore a sensor. They set a parameter, so their effect outlives a restart. */
final class SensorCommands {
    private SensorCommands() {}

    public static void declare(Services services) {
        Dictionary dictionary = services.dictionary();
        List<Argument> name = List.of(new Argument.Choice(
                "SENSOR", Stream.of(Sensor.values()).map(Sensor::key).toList()));
        dictionary.text(
                "sensors.ignored",
                "The sensors and sense lines that are ignored. Their channels still show their readings",
                () -> services.config().survival().ignored().stream()
                        .map(Sensor::key)
                        .collect(Collectors.joining(", ")));
        dictionary.longCommand(
                "sensor ignore",
                name,
                "Ignores a sensor or sense line. The setting survives restarts",
                (values, ending) -> set(services, values.text(0), true, ending));
        dictionary.longCommand(
                "sensor use",
                name,
                "Uses an ignored sensor or sense line again",
                (values, ending) -> set(services, values.text(0), false, ending));
    }

    private static void set(Services services, String name, boolean ignore, CommandType.Ending ending)
            throws CommandRefusal {
        String list = Stream.of(Sensor.values())
                .filter(sensor ->
                        sensor.key().equals(name) ? ignore : services.config().ignores(sensor))
                .map(sensor -> '"' + sensor.key() + '"')
                .collect(Collectors.joining(", ", "[", "]"));
        services.parameters().set("sensors.ignored", Optional.of(list), ending);
    }
}
