package spindle.telemetry.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitMonitorTest {
    private static final Limit LIMIT = new Limit("x", "x", 1, 2, 8, 9, Duration.ofSeconds(2), Duration.ofSeconds(3));

    /** One value a second, and the first letter of each state that follows. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            5 2 8 8 8 2 2,               GGGGGGG
            5 10 10 5 10 10 10 5 5 5,    GGGGGGRRRG
            8.5 10 8.5 10 8.5,           GGYYY
            0 0 0 1.5 1.5 1.5,           GGRRRY
            5 NaN NaN NaN 5,             GGGSG
            10 10 10 NaN NaN NaN 10,     GGRRRSR
            10 NaN NaN NaN NaN 10 10 10, GGGSSGGR
            """)
    void aColourMustPersistAndAnInvalidValueGoesStale(String values, String states) {
        LimitMonitor monitor = new LimitMonitor(0);
        StringBuilder seen = new StringBuilder();
        for (String value : values.split(" ", -1)) {
            seen.append(monitor.step(LIMIT, Double.parseDouble(value), seen.length() * 1_000_000_000L)
                    .name()
                    .charAt(0));
        }
        assertThat(seen).hasToString(states);
    }
}
