package spindle.flatsat.internal.scenario;

import java.io.IOException;
import spindle.app.internal.config.Configuration;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.flight.Flight;
import spindle.flatsat.internal.bench.Bench;
import spindle.flatsat.internal.bench.WheelRig;
import spindle.flatsat.internal.physics.Spacecraft;
import spindle.flatsat.internal.physics.Start;
import spindle.settings.internal.Document;
import spindle.settings.internal.InvalidFileException;
import spindle.settings.internal.Section;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.JsonForms;

/** Builds the flight program on a bench in memory, to learn what it declares. None of it runs. */
public final class DryStart {
    private DryStart() {}

    /** Returns the JSON dictionary that a first start under this configuration would publish. */
    public static byte[] dictionaryJson(Document document) throws InvalidFileException, IOException {
        return Json.bytes(
                JsonForms.of(flight(Configuration.read(document), document).dictionary()));
    }

    static Flight flight(Configuration configuration, Document document) throws InvalidFileException, IOException {
        FlightConfig config = configuration.config();
        Start start = Start.read(Section.empty(), config);
        WheelRig wheels = WheelRig.of(config.wheels(), document, start.wheelsRadPerSec(), 0);
        Bench bench = new Bench(
                configuration,
                wheels,
                new Spacecraft(config, start, wheels.momentumNms(), 0),
                new Station(config.id(), 0, Section.empty()));
        Flight flight = bench.computer().flight().orElseThrow();
        flight.checkExtensions();
        return flight;
    }
}
