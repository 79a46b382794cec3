package spindle.link.internal.downlink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinkProbeTest {
    @ParameterizedTest
    @CsvSource({"150, false, 256", "1800, false, 1536", "20000, false, 24576", "1e6, true, 24576"})
    void theProbeFindsTheRateAndStopsBeforeItWouldBlockASlowLink(double bytesPerSec, boolean fast, int longest)
            throws Exception {
        List<Integer> sent = new ArrayList<>();
        LinkProbe.Result found = LinkProbe.run(
                bytes -> {
                    sent.add(bytes);
                    return 0.8 + bytes / bytesPerSec;
                },
                new BrokerHistory());
        assertThat(found.bytesPerSec()).isCloseTo(bytesPerSec, within(0.01 * bytesPerSec));
        assertThat(found.fast()).isEqualTo(fast);
        assertThat(sent).last().isEqualTo(longest);
    }
}
