package spindle.redundancy.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import spindle.link.internal.UsedCounters;

class StatusTest {
    private static final String WITH_THE_TOP_COUNTER =
            "0100010100" + "00".repeat(24) + "ff".repeat(8) + "00".repeat(56);

    @Test
    void aStatusWithNoLowCounterSaysThatAllUpToTheHighestAreUsed() {
        assertThat(read(WITH_THE_TOP_COUNTER).counters().exhausted()).isTrue();
    }

    @Test
    void theLowCounterComesLast() {
        String sample = WITH_THE_TOP_COUNTER + "0000000000000007";
        assertThat(read(sample).counters()).isEqualTo(new UsedCounters(7, -1));
        assertThat(read(sample).bytes()).asHexString().isEqualToIgnoringCase(sample);
    }

    private static Status read(String hex) {
        return Status.read(ByteBuffer.wrap(HexFormat.of().parseHex(hex)));
    }
}
