package spindle.flatsat.internal.chip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.host.Hardware;
import spindle.app.internal.host.doctor.Doctor;
import spindle.app.internal.host.doctor.Finding;
import spindle.app.internal.host.doctor.Machine;
import spindle.board.I2cDevice;
import spindle.board.internal.chip.I2cAddress;
import spindle.flatsat.RegisterChip;
import spindle.flatsat.internal.board.SimulatedBoard;
import spindle.settings.internal.Document;

/** The doctor's scan, on a simulated board, in a machine whose /dev and /sys the test writes. */
class I2cScanTest {
    private final SimulatedBoard board = new SimulatedBoard(() -> 0);
    /** The address of each transfer that wrote anything, even only a register's number, to a stranger. */
    private final List<Integer> written = new ArrayList<>();

    @TempDir
    Path root;

    @BeforeEach
    void theMachineHasOneBus() throws IOException {
        write("dev/i2c-1", "");
    }

    @ParameterizedTest
    @CsvSource({
        "GYRO, lsm6dsox, 0x6B", "GYRO, lsm9ds1, 0x6B", "GYRO, bmi088, 0x68",
        "MAGNETOMETER, lis3mdl, 0x1E", "MAGNETOMETER, lis2mdl, 0x1E", "MAGNETOMETER, rm3100, 0x23",
        "THERMOMETER, tmp117, 0x4A", "BATTERY, ina226, 0x40"
    })
    void theProposedLinesPutAChipToUse(Device device, String driver, int address) throws Exception {
        plug(device, driver, address);
        List<Finding> findings = scan("");
        assertThat(scan("")).as("a second scan").isEqualTo(findings);
        String lines = findings.get(0).cure().split("\n", 2)[1];
        assertThat(lines).contains("[" + device.key() + "]", "driver = \"" + driver + "\"");
        assertThat(text(examine(lines)))
                .containsPattern("OK " + device.key() + ": .* is the expected chip")
                .contains("OK i2c: no further chip answers on /dev/i2c-1");
    }

    @Test
    void theSecondHalfOfAChipIsKnownByItsGyro() throws Exception {
        plug(Device.MAGNETOMETER, "lsm9ds1", 0x1E);
        plug(Device.GYRO, "lsm9ds1", 0x6B);
        ChipFixture bmi088 = plug(Device.GYRO, "bmi088", 0x68);
        attach(1, 0x19, bmi088.board.i2c(new I2cAddress(1, 0x18)));
        assertThat(text(scan(""))).contains("the LSM9DS1 at 0x1E", "accelerometer_address = 0x19");
        assertThat(text(scan("gyro = { driver = 'lsm9ds1', i2c_address = 0x6B }")))
                .contains("the LSM9DS1 at 0x1E")
                .doesNotContain("0x6B");
        assertThat(text(scan("gyro = { driver = 'bmi088', i2c_address = 0x68 }")))
                .contains("accelerometer_address = 0x19");
    }

    @Test
    void chipsWithNoIdAreKnownByWhatAResetLeaves() throws Exception {
        RegisterChip pwm = new RegisterChip(1);
        pwm.preset(2, 0xE2);
        pwm.preset(3, 0xE4);
        attach(1, 0x41, pwm);
        RegisterChip converter = new RegisterChip(2);
        converter.preset(0, 0x5DC0);
        converter.preset(2, 0x8000);
        converter.preset(3, 0x7FFF);
        attach(1, 0x49, converter);
        assertThat(text(scan(""))).contains("[pwm]", "i2c_address = 0x41", "\"ads1115\"", "[0x49, 0] to [0x49, 3]");
    }

    @Test
    void nothingIsWrittenToAChipThatTakesAByteAsItsOutputs() throws Exception {
        stranger(1, 0x20, i -> 0xFF); // a PCF8574
        stranger(1, 0x21, i -> i % 2 == 0 ? 0 : 200); // a PCF8575 whose port looks like a cycle count
        stranger(1, 0x22, i -> i % 3); // a PCF8574 whose inputs change
        stranger(1, 0x18, i -> 0x1E); // no BMI088 is beside it
        stranger(1, 0x48, i -> 100 + i % 3); // a PCF8591
        stranger(1, 0x50, i -> i); // an EEPROM
        stranger(1, 0x68, i -> i < 3 ? 7 * i : i < 20 ? 0x90 : 0x10); // an MCP3424 that ends a conversion
        stranger(1, 0x49, i -> i < 2 ? 40 * i : i == 2 ? 0x8C : 0xFF); // an ADS1110
        stranger(1, 0x70, i -> 0); // a TCA9548A
        stranger(1, 0x74, i -> 0); // another
        assertThat(scan("")).hasSize(10).allMatch(each -> each.what().startsWith("an unknown chip answers at 0x"));
        assertThat(written).isEmpty();
    }

    @Test
    void aChipThatTheKernelHoldsIsListedAndLeftAlone() throws Exception {
        stranger(1, 0x1E, i -> i);
        write("sys/bus/i2c/devices/1-001e/iio:device0/name", "lis3mdl");
        write("sys/bus/i2c/devices/1-0048/hwmon/hwmon0/name", "lm75");
        link("sys/bus/i2c/devices/1-001e/driver", "sys/bus/i2c/drivers/st-magn-i2c");
        link("sys/bus/i2c/devices/1-0048/driver", "sys/bus/i2c/drivers/lm75");
        link("sys/bus/i2c/devices/1-0068/driver", "sys/bus/i2c/drivers/rtc-ds1307");
        assertThat(text(scan("")))
                .contains(
                        "st-magn-i2c holds 0x1E on /dev/i2c-1; driver = \"iio\"",
                        "lm75 holds 0x48 on /dev/i2c-1; driver = \"hwmon\"",
                        "rtc-ds1307 holds 0x68 on /dev/i2c-1 =>");
        assertThat(written).isEmpty();
    }

    @Test
    void theComputersOwnBusesAreScannedOnlyIfTheConfigurationUsesThem() throws Exception {
        write("proc/device-tree/model", "Raspberry Pi 4 Model B Rev 1.4\0");
        List<String> nodes = List.of("i2c@7e205800", "i2c@7ef04500", "i2c0mux/i2c@1", "rp1/i2c@88000");
        for (int i = 0; i < nodes.size(); i++) {
            write("dev/i2c-" + (4 + i), "");
            link("sys/bus/i2c/devices/i2c-" + (4 + i) + "/of_node", "sys/firmware/devicetree/base/soc/" + nodes.get(i));
        }
        write("dev/i2c-9", "");
        write("sys/devices/pci0/class", "0x0c0500\n");
        link("sys/bus/i2c/devices/i2c-9", "sys/devices/pci0/i2c-9");
        assertThat(scan("")).map(each -> each.what().split("-", 2)[1]).containsExactly("1", "4");
        assertThat(scan("thermometer = { driver = 'tmp117', i2c = 6 }"))
                .map(each -> each.what().split("-", 2)[1])
                .containsExactly("1", "4", "6");
    }

    @Test
    void aBrokenBusIsOneWarning() throws Exception {
        for (int address = 0x08; address <= 0x77; address++) {
            stranger(1, address, i -> 0);
        }
        write("dev/i2c-3", "");
        attach(3, 0x10, new RegisterChip(1) {
            @Override
            protected int get(int register) throws IOException {
                throw new IOException("/dev/i2c-3 does not answer");
            }
        });
        assertThat(text(scan("")).lines())
                .satisfiesExactly(
                        first -> assertThat(first).contains("WARNING", "112 addresses answer", "SDA is held low"),
                        second -> assertThat(second).contains("WARNING", "scan of /dev/i2c-3 has stopped"));
        assertThat(written).isEmpty();
    }

    private ChipFixture plug(Device device, String driver, int address) throws Exception {
        ChipFixture fixture = new ChipFixture(device, driver, device.key() + ".i2c_address=" + address);
        attach(1, address, fixture.registers());
        return fixture;
    }

    private void stranger(int bus, int address, IntUnaryOperator byteAt) {
        attach(bus, address, new RegisterChip(1) {
            @Override
            public void write(byte... bytes) {
                written.add(address);
            }

            @Override
            protected int get(int index) {
                return byteAt.applyAsInt(index);
            }
        });
    }

    private void attach(int bus, int address, I2cDevice chip) {
        I2cAddress at = new I2cAddress(bus, address);
        board.attach(at.toString(), at, chip, () -> false);
    }

    private List<Finding> scan(String toml) throws Exception {
        return examine(toml).stream()
                .filter(each -> each.subject().equals("i2c"))
                .toList();
    }

    private List<Finding> examine(String toml) throws Exception {
        FlightConfig config = FlightConfig.read(Document.read(write("f.toml", "spacecraft.id = 'a'\n" + toml)));
        List<Finding> findings = new ArrayList<>();
        new Doctor(config, new Machine(root), new Hardware(config, board), findings::add).examine(root, Instant.EPOCH);
        return findings;
    }

    private static String text(List<Finding> findings) {
        return findings.stream()
                .map(each -> each.level() + " " + each.subject() + ": " + each.what() + " => " + each.cure())
                .collect(Collectors.joining("\n"));
    }

    private Path write(String file, String text) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        return Files.writeString(root.resolve(file), text);
    }

    private void link(String name, String folder) throws IOException {
        Files.createDirectories(root.resolve(name).getParent());
        Files.createSymbolicLink(root.resolve(name), Files.createDirectories(root.resolve(folder)));
    }
}
