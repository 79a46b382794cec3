package spindle.board.internal.pi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import spindle.board.internal.ScalarSensor;
import spindle.board.internal.chip.Ads1115;
import spindle.board.internal.chip.Board;
import spindle.board.internal.chip.Chip;
import spindle.board.internal.chip.I2cAddress;
import spindle.board.internal.chip.Lsm9ds1;
import spindle.board.internal.chip.Pca9539;
import spindle.board.internal.chip.Pca9685;
import spindle.board.internal.chip.PowerMonitor;
import spindle.board.internal.chip.Tmp117;

/** The faults that any chip can have, against every driver. */
class ChipFaultsTest {
    private static final I2cAddress AT = new I2cAddress(1, 0x48);

    enum Kind {
        GYRO,
        MAGNETOMETER,
        INA219,
        INA226,
        TMP117,
        ADS1115,
        PCA9685,
        PCA9539
    }

    /** @param use gives about 1 when all is well */
    private record Rig(FakeChip fake, Chip driver, ScalarSensor use) {}

    private final FakePi pi = new FakePi();

    @ParameterizedTest
    @EnumSource
    void aDriverTouchesNothingUntilItIsUsedAndIdentifyingWritesNothing(Kind kind) throws IOException {
        Rig rig = rig(kind, AT);
        assertThat(pi.contexts).isZero();
        rig.driver().identify();
        assertThat(rig.fake().transfers).isPositive();
        assertThat(rig.fake().writes).isZero();
        assertThat(pi.driven).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void anotherChipIsNamedAndNeverWrittenTo(Kind kind) {
        Rig rig = rig(kind, AT);
        Arrays.fill(rig.fake().registers, 0xFFFF);
        assertThatThrownBy(rig.use()::read).hasMessageContainingAll("0x48 on /dev/i2c-1", "another chip");
        assertThat(rig.fake().writes).isZero();
    }

    @ParameterizedTest
    @EnumSource
    void aChipThatWasResetGivesNoWrongValueAndWorksAgain(Kind kind) throws IOException {
        Rig rig = rig(kind, AT);
        awaitWork(rig, 5);
        rig.fake().reset();
        awaitWork(rig, 5);
    }

    @ParameterizedTest
    @EnumSource
    void aShortTransferIsAFailure(Kind kind) throws IOException {
        Rig rig = rig(kind, AT);
        awaitWork(rig, 5);
        rig.fake().cutsShort = true;
        assertThatThrownBy(rig.use()::read).hasMessageContaining("cut short");
    }

    @ParameterizedTest
    @EnumSource
    void aSilentChipIsTriedLessAndLessOftenAndFoundWhenItReturns(Kind kind) throws IOException {
        Rig rig = rig(kind, AT);
        awaitWork(rig, 5);
        rig.fake().silent = true;
        List<Integer> tries = new ArrayList<>();
        for (int tenth = 0; tenth < 400; tenth++) {
            int before = rig.fake().transfers;
            assertThatThrownBy(rig.use()::read).hasMessageContaining("does not answer (Remote I/O error)");
            tries.addAll(Collections.nCopies(rig.fake().transfers - before, tenth));
            pi.pass(100);
        }
        assertThat(tries).containsExactly(0, 1, 2, 4, 8, 16, 32, 64, 128, 228, 328);
        assertThat(rig.driver().failures()).isEqualTo(tries.size());
        assertThat(rig.driver().trouble()).contains("does not answer");
        rig.fake().silent = false;
        rig.fake().reset();
        awaitWork(rig, 105);
        assertThat(rig.driver().trouble()).isEmpty();
    }

    @Test
    void aHungBusFailsItsOwnChipsAndNoOthers() throws IOException {
        Rig hung = rig(Kind.INA226, AT);
        Rig neighbour = rig(Kind.TMP117, new I2cAddress(1, 0x49));
        Rig elsewhere = rig(Kind.TMP117, new I2cAddress(3, 0x49));
        hung.fake().hang = new CountDownLatch(1);
        assertThatThrownBy(hung.use()::read).hasMessageContaining("/dev/i2c-1 does not answer");
        assertThatThrownBy(neighbour.use()::read).hasMessageContaining("/dev/i2c-1 does not answer");
        assertThat(neighbour.fake().transfers).isZero();
        awaitWork(elsewhere, 5);
        hung.fake().hang.countDown();
        awaitWork(hung, 2000);
    }

    @Test
    void aMachineWithoutTheBusOrTheLineGetsTheCure() {
        Board real = new PiBoard();
        assertThatThrownBy(() -> real.registers(new I2cAddress(254, 0x48)).read(0, 1))
                .isInstanceOf(IOException.class)
                .hasMessageContainingAll("/dev/i2c-254", "dtparam=i2c_arm=on");
        assertThatThrownBy(real.input(999, false)::get)
                .isInstanceOf(IOException.class)
                .hasMessageContaining("needs a Raspberry Pi");
    }

    private void awaitWork(Rig rig, int mostTries) throws IOException {
        for (int tries = 0; tries < mostTries; tries++) {
            pi.pass(100);
            Throwable failure =
                    catchThrowable(() -> assertThat(rig.use().read()).isCloseTo(1, within(0.001)));
            if (failure == null) {
                return;
            }
            assertThat(failure).isInstanceOf(IOException.class);
            LockSupport.parkNanos(100_000);
        }
        throw new IOException("it does not work: " + rig.driver().trouble());
    }

    private Rig rig(Kind kind, I2cAddress at) {
        return switch (kind) {
            case GYRO -> {
                FakeSensors.Gyro fake = pi.fit(at, new FakeSensors.Gyro());
                fake.degPerSec[2] = Math.toDegrees(1);
                yield z(fake, Lsm9ds1.gyro(pi.board, at, pi::clock), 1);
            }
            case MAGNETOMETER -> {
                FakeSensors.Magnetometer fake = pi.fit(at, new FakeSensors.Magnetometer());
                fake.gauss[2] = 1;
                yield z(fake, Lsm9ds1.magnetometer(pi.board, at, pi::clock), 1e4);
            }
            case INA219 -> {
                FakeSensors.Ina219 fake = pi.fit(at, new FakeSensors.Ina219());
                fake.busV = 1;
                PowerMonitor monitor = new PowerMonitor(PowerMonitor.Model.INA219, pi.board, at, pi::clock);
                yield new Rig(fake, monitor, monitor);
            }
            case INA226 -> {
                FakeSensors.Ina226 fake = pi.fit(at, new FakeSensors.Ina226());
                fake.busV = 1;
                PowerMonitor monitor = new PowerMonitor(PowerMonitor.Model.INA226, pi.board, at, pi::clock);
                yield new Rig(fake, monitor, monitor);
            }
            case TMP117 -> {
                FakeSensors.Thermometer fake = pi.fit(at, new FakeSensors.Thermometer());
                fake.result = 0x0080;
                Tmp117 thermometer = new Tmp117(pi.board, at, pi::clock);
                yield new Rig(fake, thermometer, thermometer);
            }
            case ADS1115 -> {
                FakeSensors.Converter fake = pi.fit(at, new FakeSensors.Converter());
                fake.volts[3] = 1;
                Ads1115 converter = new Ads1115(pi.board, at, pi::clock);
                yield new Rig(fake, converter, () -> converter.volts(3));
            }
            case PCA9685 -> {
                FakeDrivers.Pwm fake = pi.fit(at, new FakeDrivers.Pwm());
                pi.wires.put(5, high -> fake.disabled = high);
                Pca9685 pwm = new Pca9685(pi.board, at, pi.board.output(5), 1000, pi::clock);
                yield new Rig(fake, pwm, () -> {
                    pwm.drive(List.of(new Pca9685.Bridge(14, 15)), -1);
                    return fake.duty(15);
                });
            }
            case PCA9539 -> {
                FakeDrivers.Expander fake = pi.fit(at, new FakeDrivers.Expander());
                Pca9539 expander = new Pca9539(pi.board, at, pi::clock);
                yield new Rig(fake, expander, () -> {
                    expander.output(0).set(true);
                    return fake.high();
                });
            }
        };
    }

    private static Rig z(FakeChip fake, Lsm9ds1 sensor, double scale) {
        return new Rig(fake, sensor, () -> {
            double[] vector = new double[3];
            sensor.read(vector);
            return vector[2] * scale;
        });
    }
}
