package spindle.app.internal.flight;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import spindle.storage.internal.MemoryDisk;

class StartupTest {
    @Test
    void eachStartTakesTheNextEpoch() {
        MemoryDisk disk = new MemoryDisk();
        assertThat(IntStream.range(0, 3).mapToLong(i -> new Startup(disk).epoch()))
                .containsExactly(0L, 1L, 2L);
    }

    @Test
    void aStoredEpochOfVersion1Opens() throws IOException {
        ByteBuffer file =
                ByteBuffer.allocate(18).put(HexFormat.of().parseHex("53504452" + "0001" + "00000004" + "00000129"));
        CRC32C crc = new CRC32C();
        crc.update(file.array(), 0, 14);
        MemoryDisk disk = new MemoryDisk();
        disk.write("epoch.a", file.putInt((int) crc.getValue()).array());
        assertThat(new Startup(disk).epoch()).isEqualTo(297);
    }
}
