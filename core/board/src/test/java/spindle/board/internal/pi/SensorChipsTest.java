package spindle.board.internal.pi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spindle.board.internal.ScalarSensor;
import spindle.board.internal.VectorSensor;
import spindle.board.internal.chip.Ads1115;
import spindle.board.internal.chip.I2cAddress;
import spindle.board.internal.chip.Lsm9ds1;
import spindle.board.internal.chip.PowerMonitor;
import spindle.board.internal.chip.Tmp117;

class SensorChipsTest {
    private static final I2cAddress AT = new I2cAddress(1, 0x48);

    private final FakePi pi = new FakePi();

    @Test
    void theGyroReadsRadiansASecondInTheMagnetometersAxes() throws IOException {
        pi.fit(AT, new FakeSensors.Gyro()).degPerSec = new double[] {8.75, -175, 0.875};
        assertThat(settled(Lsm9ds1.gyro(pi.board, AT, pi::clock)))
                .containsExactly(
                        new double[] {Math.toRadians(-8.75), Math.toRadians(-175), Math.toRadians(0.875)},
                        within(1e-12));
    }

    @Test
    void aSaturatedAxisIsInvalid() throws IOException {
        pi.fit(AT, new FakeSensors.Gyro()).degPerSec = new double[] {0, -400, 0};
        assertThat(settled(Lsm9ds1.gyro(pi.board, AT, pi::clock))[1]).isNaN();
    }

    @Test
    void aFlippedSignBitIsFoundBeforeItsReadingIsUsed() throws IOException {
        FakeSensors.Gyro chip = pi.fit(AT, new FakeSensors.Gyro());
        chip.degPerSec = new double[] {0, 8.75, 0};
        Lsm9ds1 gyro = Lsm9ds1.gyro(pi.board, AT, pi::clock);
        settled(gyro);
        chip.registers[0x13] = 0x10;
        assertThatThrownBy(() -> gyro.read(new double[3])).hasMessageContaining("lost its settings");
        assertThat(settled(gyro)[1]).isPositive();
    }

    @Test
    void aGyroThatStopsSamplingIsNotBelieved() throws IOException {
        FakeSensors.Gyro chip = pi.fit(AT, new FakeSensors.Gyro());
        Lsm9ds1 gyro = Lsm9ds1.gyro(pi.board, AT, pi::clock);
        settled(gyro);
        chip.stalled = true;
        pi.pass(500);
        assertThatThrownBy(() -> gyro.read(new double[3])).hasMessageContaining("stopped measuring");
        for (int i = 0; i < 50; i++) {
            pi.pass(100);
            assertThatThrownBy(() -> gyro.read(new double[3]))
                    .as("nor after a new set-up")
                    .isInstanceOf(IOException.class);
        }
    }

    @Test
    void theMagnetometerReadsTeslaAndARefreshMendsItsOffsets() throws IOException {
        FakeSensors.Magnetometer chip = pi.fit(AT, new FakeSensors.Magnetometer());
        chip.gauss = new double[] {0.28, -0.42, 0.014};
        Lsm9ds1 magnetometer = Lsm9ds1.magnetometer(pi.board, AT, pi::clock);
        settled(magnetometer);
        chip.registers[0x05] = 0x40;
        magnetometer.refresh();
        double[] tesla = new double[3];
        magnetometer.read(tesla);
        assertThat(tesla).containsExactly(new double[] {28e-6, -42e-6, 1.4e-6}, within(1e-15));
    }

    @Test
    void theIna219ReadsBothVoltagesWithNoCalibration() throws IOException {
        FakeSensors.Ina219 chip = pi.fit(AT, new FakeSensors.Ina219());
        chip.busV = 24.004;
        chip.shuntV = -0.1234;
        PowerMonitor monitor = new PowerMonitor(PowerMonitor.Model.INA219, pi.board, AT, pi::clock);
        assertThat(settled(monitor)).isCloseTo(24.004, within(1e-9));
        assertThat(monitor.shuntV()).isCloseTo(-0.1234, within(1e-9));
        chip.shuntV = 0.5;
        monitor.read();
        assertThat(monitor.shuntV()).as("past its range").isNaN();
    }

    @Test
    void theIna226ReadsBothVoltagesAndNeitherWhenItFails() throws IOException {
        FakeSensors.Ina226 chip = pi.fit(AT, new FakeSensors.Ina226());
        chip.busV = 11.98;
        chip.shuntV = 0.02;
        PowerMonitor monitor = new PowerMonitor(PowerMonitor.Model.INA226, pi.board, AT, pi::clock);
        assertThat(settled(monitor)).isCloseTo(11.98, within(1e-9));
        assertThat(monitor.shuntV()).isCloseTo(0.02, within(1e-9));
        chip.silent = true;
        assertThatThrownBy(monitor::read).isInstanceOf(IOException.class);
        assertThat(monitor.shuntV()).isNaN();
    }

    @Test
    void anIna226IsNotTakenForAnIna219() {
        pi.fit(AT, new FakeSensors.Ina226());
        assertThatThrownBy(new PowerMonitor(PowerMonitor.Model.INA219, pi.board, AT, pi::clock)::read)
                .hasMessageContaining("another chip");
    }

    @ParameterizedTest
    @CsvSource({"0x0C80, 25", "0xF380, -25", "0xFFFF, -0.0078125", "0x3200, 100", "0x8000, NaN"})
    void theTmp117ReadsItsResultInTwosComplement(int result, double celsius) throws IOException {
        pi.fit(AT, new FakeSensors.Thermometer()).result = result;
        assertThat(Double.valueOf(settled(new Tmp117(pi.board, AT, pi::clock)))).isEqualTo(Double.valueOf(celsius));
    }

    @Test
    void aTmp117ThatStopsConvertingIsNotBelieved() throws IOException {
        FakeSensors.Thermometer chip = pi.fit(AT, new FakeSensors.Thermometer());
        Tmp117 thermometer = new Tmp117(pi.board, AT, pi::clock);
        settled(thermometer);
        chip.stalled = true;
        pi.pass(500);
        assertThatThrownBy(thermometer::read).hasMessageContaining("stopped measuring");
    }

    @Test
    void theAds1115WaitsForEachInputsOwnConversion() throws IOException {
        FakeSensors.Converter chip = pi.fit(AT, new FakeSensors.Converter());
        System.arraycopy(new double[] {0.5, 3.3, -0.001, 5}, 0, chip.volts, 0, 4);
        Ads1115 converter = new Ads1115(pi.board, AT, pi::clock);
        assertThat(new double[] {converter.volts(0), converter.volts(1), converter.volts(2)})
                .containsExactly(new double[] {0.5, 3.3, -0.001}, within(1e-9));
        assertThat(converter.volts(3)).as("past its range").isNaN();
        chip.slowness = 1000;
        assertThatThrownBy(() -> converter.volts(0)).hasMessageContaining("does not end");
    }

    private double[] settled(VectorSensor sensor) throws IOException {
        double[] vector = new double[3];
        settled(() -> {
            sensor.read(vector);
            return 0;
        });
        return vector;
    }

    private double settled(ScalarSensor sensor) throws IOException {
        assertThatThrownBy(sensor::read).hasMessageContaining("settling");
        pi.pass(200);
        return sensor.read();
    }
}
