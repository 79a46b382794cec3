package spindle.flatsat.internal.chip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.app.internal.host.DriverChip;
import spindle.app.internal.host.Hardware;
import spindle.app.internal.platform.Devices;
import spindle.board.BatteryMonitor;
import spindle.flatsat.internal.board.SimulatedBoard;

/** Each model against its data sheet's numbers, and each driver against its model. */
class SensorChipsTest {
    @Test
    void theGyroCounts8750MicrodegreesAndItsXIsReversed() throws Exception {
        ChipFixture gyro = new ChipFixture(Device.GYRO, "lsm9ds1");
        gyro.rate = new double[] {Math.toRadians(8.75), Math.toRadians(-175), Math.toRadians(0.875)};
        assertThat(gyro.settled(5)).containsExactly(gyro.rate, within(1e-12));
        assertThat(words(gyro, 0x18, 3, ByteOrder.LITTLE_ENDIAN)).containsExactly(-1000, -20_000, 100);
        gyro.rate[1] = Math.toRadians(-400);
        assertThat(gyro.read()[1]).as("saturated").isNaN();
    }

    @Test
    void theModelMeasuresInTheAxesThatTheChipIsMountedIn() throws Exception {
        ChipFixture mag =
                new ChipFixture(Device.MAGNETOMETER, "lsm9ds1", "magnetometer.axes=[[0,1,0],[0,0,-1],[-1,0,0]]");
        assertThat(mag.settled(5)).containsExactly(new double[] {28e-6, -42e-6, 1.4e-6}, within(1e-15));
        assertThat(words(mag, 0xA8, 3, ByteOrder.LITTLE_ENDIAN)).containsExactly(-3000, -100, -2000);
    }

    @Test
    void aFlippedSignBitIsFoundBeforeItsReadingIsUsed() throws Exception {
        ChipFixture gyro = new ChipFixture(Device.GYRO, "lsm9ds1");
        gyro.settled(5);
        gyro.registers().writeRegisters(0x13, 0x10);
        assertThatThrownBy(gyro::read).hasMessageContaining("lost its settings");
        assertThat(gyro.settled(5)[1]).isNegative();
    }

    @Test
    void aRefreshMendsTheMagnetometersOffsets() throws Exception {
        ChipFixture mag = new ChipFixture(Device.MAGNETOMETER, "lsm9ds1");
        mag.settled(5);
        mag.registers().writeRegisters(0x05, 0x40);
        mag.devices.magnetometer().refresh();
        assertThat(mag.read()).containsExactly(mag.field, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource({
        "GYRO, lsm9ds1, gyro-stalled, stopped measuring",
        "GYRO, lsm6dsox, gyro-stalled, stopped measuring",
        "GYRO, bmi088, gyro-stalled, stopped measuring",
        "MAGNETOMETER, lsm9ds1, mag-stalled, stopped measuring",
        "MAGNETOMETER, lis3mdl, mag-stalled, stopped measuring",
        "MAGNETOMETER, lis2mdl, mag-stalled, stopped measuring",
        "MAGNETOMETER, rm3100, mag-stalled, stopped measuring",
        "THERMOMETER, tmp117, thermometer-stalled, stopped measuring",
        "SUN_SENSOR, ads1115, sun-stalled, does not finish"
    })
    void aChipThatStopsSamplingIsNotBelievedEvenAfterANewSetUp(Device device, String driver, String fault, String words)
            throws Exception {
        ChipFixture chip = new ChipFixture(device, driver);
        chip.settled(5);
        chip.inject(fault);
        chip.pass(500);
        assertThatThrownBy(chip::read).hasMessageContaining(words);
        assertThatThrownBy(() -> chip.settled(50)).isInstanceOf(IOException.class);
    }

    @ParameterizedTest
    @CsvSource({"ina219, 2000, 24002", "ina226, 8000, 9600"})
    void aPowerMonitorReadsBothVoltagesWithNoCalibration(String driver, int shuntWord, int busWord) throws Exception {
        ChipFixture monitor = new ChipFixture(Device.BATTERY, driver, "battery.shunt_ohm=0.01");
        monitor.volts = 12;
        monitor.watts = 24;
        assertThat(monitor.settled(5)).containsExactly(new double[] {12}, within(1e-9));
        assertThat(words(monitor, 1, 2, ByteOrder.BIG_ENDIAN)).containsExactly(shuntWord, busWord);
        BatteryMonitor battery = (BatteryMonitor) ((DriverChip) monitor.chip()).device();
        assertThat(battery.readAmps()).isCloseTo(2, within(1e-9));
        monitor.watts = 600;
        monitor.read();
        assertThat(battery.readAmps()).as("past its range").isNaN();
    }

    @Test
    void anIna226IsNotTakenForAnIna219() throws Exception {
        SimulatedBoard withIna226 = new ChipFixture(Device.BATTERY, "ina226").board;
        Hardware hardware = new Hardware(new ChipFixture(Device.BATTERY, "ina219").config, withIna226);
        assertThatThrownBy(hardware.devices(Devices.NONE).battery()::read).hasMessageContaining("another chip");
    }

    @ParameterizedTest
    @CsvSource({"0x0C80, 25", "0xF380, -25", "0xFFFF, -0.0078125", "0x3200, 100", "0x8000, NaN"})
    void theTmp117GivesItsResultInTwosComplement(int result, double celsius) throws Exception {
        ChipFixture thermometer = new ChipFixture(Device.THERMOMETER, "tmp117");
        thermometer.celsius = celsius;
        assertThat(Double.valueOf(thermometer.settled(5)[0])).isEqualTo(Double.valueOf(celsius));
        assertThat(words(thermometer, 0, 1, ByteOrder.BIG_ENDIAN)).containsExactly((short) result);
    }

    @Test
    void theAds1115IsGivenTheTimeOfEachConversionAndASaturatedCellIsInvalid() throws Exception {
        ChipFixture cells = new ChipFixture(Device.SUN_SENSOR, "ads1115");
        cells.sun = new double[] {0, -1, 0};
        assertThat(cells.read()).containsExactly(new double[] {0, 0, 0, 1, 0, 0}, within(1e-6));
        assertThat(cells.board.nanos() / 1e9).isGreaterThan(6 / 860.0);
        assertThat(words(cells, 0, 1, ByteOrder.BIG_ENDIAN))
                .as("3 V, at 125 uV a count")
                .containsExactly(24_000);
        cells.sun = new double[] {0, -1.5, 0};
        assertThat(cells.read()[3]).isNaN();
    }

    @Test
    void theReceiverWritesAPlaceAsNmeaDoesAndTheDriverFindsItAgain() throws Exception {
        // 500 km over the equator, at 90 degrees west.
        assertThat(new NmeaModel().sentences(Instant.parse("2026-06-01T12:35:19Z"), new double[] {0, -6_878_137, 0}))
                .contains("$GPRMC,123519.000,A,0000.00000,N,09000.00000,W,,,010626,", ",1,08,1.0,500000.0,M,");
        ChipFixture receiver = new ChipFixture(Device.GNSS, "nmea");
        assertThat(receiver.settled(15)).containsExactly(receiver.position, within(0.2));
    }

    static int[] words(ChipFixture chip, int register, int count, ByteOrder order) throws IOException {
        byte[] bytes = new byte[2 * count];
        chip.registers().readRegisters(register, bytes);
        return IntStream.range(0, count)
                .map(i -> ByteBuffer.wrap(bytes).order(order).getShort(2 * i))
                .toArray();
    }
}
