package spindle.telemetry.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class CsvTest {
    @Test
    void textStaysTextAndNumbersStayNumbers() {
        assertThat(Csv.row(List.of(-1.5, Double.NaN), Arrays.asList(null, "=1+1", " @x", "a,\"b\"", "c;d", true)))
                .isEqualTo("-1.5,,,'=1+1,' @x,\"a,\"\"b\"\"\",\"c;d\",true\n");
    }
}
