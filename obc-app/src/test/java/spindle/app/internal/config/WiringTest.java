package spindle.app.internal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spindle.settings.internal.Document;
import spindle.settings.internal.InvalidFileException;

class WiringTest {
    private static final Path PROFILES = Path.of("..", "config");

    @Test
    void everyProfileReadsWithNoWarningAndOnlyTheFlightOneMovesRealThingsUnasked() throws Exception {
        List<String> acting = new ArrayList<>();
        for (String name : PROFILES.toFile().list((folder, file) -> file.endsWith(".toml"))) {
            Document document = Document.read(PROFILES.resolve(name));
            FlightConfig config = FlightConfig.read(document);
            assertThat(document.warnings()).as(name).isEmpty();
            boolean real = config.wheels().buses().stream().anyMatch(bus -> !bus.simulated());
            if (real
                    && (config.payload().autostart()
                            || config.deployment().settings().isPresent())) {
                acting.add(name);
            }
        }
        assertThat(acting).containsExactly("flight.toml");
    }

    @ParameterizedTest
    @CsvSource({"gpio17, gpio17, false", "GPIO 17, gpio17, false", "BCM17, gpio17, false", "'! Rail:9', rail:9, true"})
    void aLineMayBeSpeltInSeveralWays(String text, String line, boolean activeLow) throws Exception {
        PinName pin = FlightConfig.read(flight("watchdog.pin='" + text + "'"))
                .survival()
                .watchdogPin()
                .orElseThrow();
        assertThat(pin.line()).isEqualTo(line);
        assertThat(pin.activeLow()).isEqualTo(activeLow);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            watchdog.pin=17                          | its BCM number
            watchdog.pin=gpio99                      | the last is 57
            watchdog.pin=rail:16                     | the last is 15
            watchdog.pin=rial:1                      | add [gpio.rial]
            watchdog.pin=gpio12                      | burn_pins names gpio12, which is also used by watchdog.pin
            wheel.w4.power=rail:0                    | names rail:0, which is also used by wheel.w1.power
            pwm.output_enable_pin=rail:8             | must be one of the computer's own lines
            bus.a.direction_pin=sim                  | must be one of the computer's own lines
            gpio.rail.i2c_address=0x74               | 0x74 on /dev/i2c-1, which is also used by gpio.rail.i2c_address
            thermometer.i2c_address=0x49             | 0x49 on /dev/i2c-1, which is also used by sun_sensor.channels
            gyro.i2c_address=0xD4                    | the seven bits
            gyro.driver=ina219                       | must be one of sim, bmi088
            gyro.driver=lsm9dsl                      | did you mean "lsm9ds1"?
            gyro.axes=[[-1,0,0],[0,1,0],[0,0,1]]     | check their signs
            gyro.axes=[[0,0,0],[0,1,0],[0,0,1]]      | none of them zero
            coils.channels=[[0,1],[2,3],[4,6]]       | PWM channel 6, which is also used by coils.channels
            coils.channels=[[0,1],[2,3],[4,16]]      | 3 pairs
            coils.channels=[[0,0],[2,3],[4,5]]       | PWM channel 0 twice
            sun_sensor.normals=[[1,0,0]]             | one for each of the channels
            sun_sensor.normals=[[1,0,0],[-1,0,0],[0,1,0],[0,-1,0],[0,0,1],[0,0,1]] | must face each side
            deployment.gpio.burn_pins=["gpio12"]     | one line for each of the 2 items
            gnss.port=/dev/ttySC1                    | which is also used by bus.b.port
            update.confirm_s=30                      | leaves no time to confirm
            """)
    void aSlipInTheWiringIsOneFaultThatNamesIt(String setting, String words) throws Exception {
        Document document = flight(setting);
        assertThatThrownBy(() -> FlightConfig.read(document))
                .isInstanceOfSatisfying(
                        InvalidFileException.class,
                        e -> assertThat(e.faults()).singleElement().asString().contains(words));
    }

    @Test
    void aWheelSwitchThatWouldFallWithTheProgramIsWarnedOf() throws Exception {
        Document document = flight("wheel.w1.power=gpio17");
        FlightConfig.read(document);
        assertThat(document.warnings()).singleElement().asString().contains("wheel.w1.power", "latch");
    }

    private static Document flight(String setting) throws InvalidFileException {
        Document document = Document.read(PROFILES.resolve("flight.toml"));
        document.set(setting);
        return document;
    }
}
