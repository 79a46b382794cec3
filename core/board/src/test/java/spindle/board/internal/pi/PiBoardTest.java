package spindle.board.internal.pi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.pi4j.boardinfo.datareader.CpuInfoReader;
import com.pi4j.boardinfo.util.BoardInfoHelper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.board.internal.chip.I2cAddress;

class PiBoardTest {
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
        FakePi pi = new FakePi();
        I2cAddress address = new I2cAddress(1, 0x75);
        pi.held.add(address);

        assertThatThrownBy(() -> pi.board.registers(address).write(2, new byte[1]))
                .hasMessageContaining("dtoverlay");
        assertThat(pi.contexts).isZero();
    }
}
