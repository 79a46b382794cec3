package spindle.link.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static spindle.link.internal.SignedCommandTest.hex;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** The encoded lengths are those of MQTT 3.1.1, table 2.4. */
class ClippedPacketsTest {
    @Test
    void aLongPacketIsCutAndItsNeighboursAreUntouched() throws IOException {
        String before = "d000 307f" + "11".repeat(127);
        String after = "40020007";
        assertThat(clip(before + "30808001" + "22".repeat(16_384) + after))
                .isEqualTo(hex(before + "308001" + "22".repeat(128) + after));
    }

    @Test
    void aBrokenPacketIsAnError() {
        assertThatIOException().isThrownBy(() -> clip("30ffffff7f" + "00".repeat(200)));
        assertThatIOException().isThrownBy(() -> clip("30ffffffff01")).withMessageContaining("MQTT");
    }

    private static byte[] clip(String stream) throws IOException {
        return new ClippedPackets(new ByteArrayInputStream(hex(stream)), 128).readAllBytes();
    }
}
