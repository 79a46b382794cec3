package spindle.flatsat.own;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.host.Hardware;
import spindle.app.internal.platform.Devices;
import spindle.flatsat.internal.bench.Home;
import spindle.flatsat.internal.board.SimulatedBoard;
import spindle.flatsat.internal.scenario.Simulation;
import spindle.settings.internal.Document;
import spindle.settings.internal.InvalidFileException;

/** Whole simulations through drivers, buses and models: the flight profile's, and a user's own. */
class OwnHardwareTest {
    private static final String OWN = """
            [config]
            payload.autostart = false
            gyro = { driver = "own", chip_select = 1, heater_pin = "!gpio17", axes = [[0, 1, 0], [0, 0, 1], [1, 0, 0]] }
            """;

    @TempDir
    Path folder;

    @Test
    void aUsersGyroIsTurnedRetriedReportedAndRetuned() throws Exception {
        assertPasses("""
                duration_s = 30
                initial.rate_deg_s = [0, 0, 5.7296]
                at = [
                  { t = 5, fault = "chip-silent gyro" }, { t = 8, heal = "chip-silent gyro" },
                  { t = 20, command = "param set gyro.unit 0.0002" },
                ]
                expect = [
                  { channel = "gyro.z", min = 0.099, max = 0.101, after_s = 1, before_s = 5 },
                  { event = "chip.failed", contains = "OWN gyro at /dev/spidev0.1: it gives no ID", count = 1 },
                  { event = "chip.recovered", after_s = 8, count = 1 },
                  { channel = "chip.gyro.failures", min = 4, max = 8, when = "last" },
                  { channel = "gyro.z", min = 0.198, max = 0.202, after_s = 24 },
                ]
                """ + OWN);
    }

    @Test
    void aHeaterWarmsThePayloadAndGoesOffWithTheComputer() throws Exception {
        // The payload holds 40 J/K and starts at 20 C, so 20 W for 10 s give 5 K, less 0.04 K that it loses.
        assertPasses("""
                duration_s = 30
                initial.rate_deg_s = [0, 0, 0]
                errors = { inertia = 0, outside_torques = false }
                at = [{ t = 10, fault = ["heater-weak 0"] }, { t = 20, fault = "power-cut 5" }]
                expect = [
                  { truth = "heater.on", equals = 1, after_s = 1, before_s = 19 },
                  { truth = "load_w", min = 23, after_s = 1, before_s = 9 },
                  { channel = "payload.temp_c", min = 24.7, max = 25.1, after_s = 12, before_s = 19 },
                  { truth = "heater.on", equals = 0, after_s = 21, before_s = 24 },
                  { truth = "momentum", min = 0.0029, max = 0.0031, when = "last" },
                ]
                """ + OWN + "user = { heater_w = 20, torque = 1e-4 }");
    }

    @ParameterizedTest
    @CsvSource({"open, no gyro today", "touch, must not use the device or wait", "read, IndexOutOfBounds"})
    void aDriverThatThrowsFailsTheSimulationByName(String defect, String cause) {
        Throwable thrown = catchThrowable(() -> assertPasses(
                "duration_s = 1\n" + OWN.replace("chip_select", "defect = '" + defect + "', chip_select")));
        assertThat(
                        thrown instanceof InvalidFileException invalid
                                ? invalid.faults().toString()
                                : thrown.getMessage())
                .contains("gyro.driver", "OwnHardware$GyroDriver threw", cause, "OwnHardware.java:");
    }

    @Test
    void flightItselfGoesOnWithoutADriverThatCannotBeOpened() throws Exception {
        Document document = Document.read(Home.flatsatConfig());
        Stream.of("driver=own", "defect=open", "heater_pin=gpio17").forEach(key -> document.set("gyro." + key));
        Hardware hardware = new Hardware(FlightConfig.read(document), new SimulatedBoard(() -> 0));
        assertThat(document.warnings()).singleElement().asString().contains("no gyro today");
        assertThatThrownBy(() -> hardware.devices(Devices.NONE).gyro().read(new double[3]))
                .hasMessageContaining("no gyro today");
    }

    @Test
    void aDriversKeysAndPinsAreChecked() throws Exception {
        Document document = Document.read(Path.of("../../config/flight.toml"));
        Stream.of("driver=own", "unit=2", "heater_pin=gpio12", "chip_selct=1")
                .forEach(key -> document.set("gyro." + key));
        assertThatThrownBy(() -> FlightConfig.read(document))
                .isInstanceOfSatisfying(
                        InvalidFileException.class,
                        e -> assertThat(e.faults().toString())
                                .contains(
                                        "gyro.unit must be a number from",
                                        "names gpio12, which is also used by",
                                        "did you mean \"chip_select\""));
    }

    @Test
    void theFlightProfileDeploysAndDetumblesThroughItsRealDriversTheSameEachTime() throws Exception {
        String scenario = """
                duration_s = 50
                truth_period_s = 0.1
                config_file = "%s"
                config.deployment.wait_s = 5
                at = [
                  { t = 25, command = "spacecraft mode health" },
                  { t = 30, fault = ["mag-missing", "battery-bias -0.5", "chip-reset thermometer"] },
                  { t = 33, heal = "mag-missing" },
                  { t = 36, command = ["payload mode DETUMBLING_F", "wheel power w2 off"] },
                  { t = 46, fault = "power-cut 10" },
                ]
                expect = [
                  { truth = "released", equals = 3, after_s = 25 },
                  { event = "orbit.source", contains = "GNSS" },
                  { event = "wheel.running", count = 4, after_s = 20 },
                  { event = "chip.failed", contains = "LIS2MDL magnetometer at 0x1E on /dev/i2c-1", after_s = 30 },
                  { channel = "chip.thermometer.failures", equals = 1, after_s = 32, before_s = 46 },
                  { channel = "battery.current", min = 0.1, max = 3, after_s = 1 },
                  { truth = "coil.x", min = 0.01, when = "rms", after_s = 36, before_s = 46 },
                  { truth = "coil.x", equals = 0, after_s = 47 },
                ]
                """.formatted(Path.of("../../config/flight.toml").toAbsolutePath());
        assertPasses(scenario);
        byte[] first = Files.readAllBytes(folder.resolve("telemetry.csv"));
        assertPasses(scenario);
        assertThat(folder.resolve("telemetry.csv")).hasBinaryContent(first);
    }

    private void assertPasses(String scenario) throws Exception {
        Simulation simulation =
                new Simulation(Files.writeString(folder.resolve("s.toml"), scenario), Simulation.Options.NONE);
        assertThat(simulation.run(folder, (t, event) -> {}).verdicts())
                .filteredOn(verdict -> !verdict.passed())
                .isEmpty();
    }
}
