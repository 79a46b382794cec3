package spindle.board.internal.pi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.pi4j.boardinfo.datareader.CpuInfoReader;
import com.pi4j.boardinfo.util.BoardInfoHelper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.board.InputPin;
import spindle.board.OutputPin;
import spindle.board.SpiDevice;
import spindle.board.internal.chip.Board;
import spindle.board.internal.chip.I2cAddress;
import spindle.board.internal.chip.PinRelease;
import spindle.board.internal.chip.SpiAddress;

class PiBoardTest {
    private static final I2cAddress AT = new I2cAddress(1, 0x48);

    private final FakePi pi = new FakePi();

    @Test
    void aPiThatPi4jDoesNotListPassesForOneAndAnotherBoardDoesNot(@TempDir Path folder) throws IOException {
        try {
            CpuInfoReader.setCpuInfoFilePath(Files.writeString(folder.resolve("cpuinfo"), "Revision : c041a0")
                    .toString());
            BoardInfoHelper.reinitialize();

            PiModel.makeKnown(Files.writeString(folder.resolve("model"), "Radxa ROCK 5B\0"));
            assertThat(BoardInfoHelper.runningOnRaspberryPi()).isFalse();

            PiModel.makeKnown(
                    Files.writeString(folder.resolve("model"), "Raspberry Pi Compute Module 5 Lite Rev 1.0\0"));
            assertThat(BoardInfoHelper.runningOnRaspberryPi()).isTrue();
        } finally {
            CpuInfoReader.setCpuInfoFilePath("/proc/cpuinfo");
            BoardInfoHelper.reinitialize();
        }
    }

    @Test
    void nothingIsWrittenToAChipThatTheKernelHolds() {
        I2cAddress address = new I2cAddress(1, 0x75);
        pi.held.add(address);

        assertThatThrownBy(() -> pi.board.i2c(address).writeRegisters(2, 0)).hasMessageContaining("dtoverlay");
        assertThat(pi.contexts).isZero();
    }

    @Test
    void aLineIsClaimedAtItsFirstLevelWithNoGlitch() throws IOException {
        OutputPin power = pi.board.output(17);
        assertThat(pi.driven).isEmpty();
        power.set(true);
        assertThat(pi.driven.get(17)).containsOnly(true);
        power.set(false);
        assertThat(pi.driven.get(17)).endsWith(false);
    }

    @Test
    void aLineThatWasBusyIsClaimedWhenItIsFree() throws IOException {
        OutputPin line = pi.board.output(17);
        pi.broken.add(17);
        assertThatThrownBy(() -> line.set(true)).hasMessageContainingAll("gpio17", "busy");
        pi.broken.clear();
        line.set(true);
        assertThat(pi.driven.get(17)).containsOnly(true);
    }

    @Test
    void anOpenInputReadsAsItIsPulled() throws IOException {
        InputPin up = pi.board.input(6, true);
        assertThat(up.get()).isTrue();
        assertThat(pi.board.input(7, false).get()).isFalse();
        pi.applied.put(6, false);
        assertThat(up.get()).isFalse();
    }

    @Test
    void oneBrokenLineKeepsNoOtherWireBurningAndLetsNoneStart() throws IOException {
        PinRelease pins = new PinRelease(
                List.of(pi.board.output(12), pi.board.output(13), pi.board.output(16)),
                List.of(pi.board.input(9, false), pi.board.input(10, false), pi.board.input(11, false)));
        pins.burn(0b010);
        pi.applied.put(10, true);
        assertThat(pins.sense()).isEqualTo(0b010);
        assertThat(pi.driven.get(13)).containsOnly(true);
        pi.broken.add(12);
        assertThatThrownBy(() -> pins.burn(0b100)).hasMessageContaining("gpio12");
        assertThat(pi.driven.get(13)).endsWith(false);
        assertThat(pi.driven.get(16)).containsOnly(false);
    }

    @Test
    void aShortOrUnansweredTransferIsAFailure() {
        assertThatThrownBy(() -> pi.board.i2c(AT).readRegister(0))
                .hasMessageContaining("does not answer (Remote I/O error)");
        pi.chips.put(AT, () -> 1);
        assertThatThrownBy(() -> pi.board.i2c(AT).read(new byte[2])).hasMessageContaining("cut short");
        assertThatThrownBy(() -> pi.board.i2c(AT).writeRegisters(1, 2)).hasMessageContaining("cut short");
    }

    @Test
    void aHungBusFailsItsOwnChipsAndNoOthers() throws IOException {
        CountDownLatch hang = new CountDownLatch(1);
        I2cAddress neighbour = new I2cAddress(1, 0x49);
        I2cAddress elsewhere = new I2cAddress(3, 0x49);
        pi.chips.putAll(Map.of(neighbour, () -> 1, elsewhere, () -> 1, AT, () -> {
            hang.await();
            return 1;
        }));
        assertThatThrownBy(() -> pi.board.i2c(AT).readRegister(0)).hasMessageContaining("/dev/i2c-1 does not answer");
        assertThatThrownBy(() -> pi.board.i2c(neighbour).readRegister(0))
                .hasMessageContaining("/dev/i2c-1 does not answer");
        pi.board.i2c(elsewhere).readRegister(0);
        hang.countDown();
        for (int tries = 0;
                tries < 2000 && catchThrowable(() -> pi.board.i2c(AT).readRegister(0)) != null;
                tries++) {
            pi.board.delay(1_000_000);
        }
        pi.board.i2c(neighbour).readRegister(0);
    }

    @Test
    void anSpiDeviceOpensAtItsFirstTransferAndARefusalIsAFailure() throws IOException {
        SpiDevice device = pi.board.spi(new SpiAddress(1, 2), 500_000, 3);
        assertThat(pi.contexts).isZero();
        assertThat(device.transfer(new byte[] {1, 2, 3})).containsExactly(1, 2, 3);
        pi.spiRefuses = true;
        assertThatThrownBy(() -> device.transfer(new byte[1])).hasMessageContaining("/dev/spidev1.2 refused");
        assertThat(pi.opened)
                .map(it -> List.of(
                        it.bus().getBus(),
                        it.getChipSelect().getChipSelect(),
                        it.baud(),
                        it.mode().getMode()))
                .containsExactly(List.of(1, 2, 500_000, 3));
    }

    @Test
    void aMachineWithoutTheBusOrTheLineGetsTheCure() {
        Board real = new PiBoard();
        assertThatThrownBy(() -> real.i2c(new I2cAddress(254, 0x48)).readRegister(0))
                .isInstanceOf(IOException.class)
                .hasMessageContainingAll("/dev/i2c-254", "dtparam=i2c_arm=on");
        assertThatThrownBy(() -> real.spi(new SpiAddress(99, 0), 1000, 0).transfer(new byte[1]))
                .isInstanceOf(IOException.class)
                .hasMessageContainingAll("/dev/spidev99.0", "dtparam=spi=on");
        assertThatThrownBy(real.input(999, false)::get)
                .isInstanceOf(IOException.class)
                .hasMessageContaining("needs a Raspberry Pi");
    }
}
