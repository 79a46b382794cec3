package spindle.link.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class AckTest {
    @Test
    void theCounterIsUnsignedAndTextIsEscaped() {
        assertThat(new Ack(OptionalLong.of(-1), "say \"é\"", Ack.Status.DONE, null, 3, 12).toJson())
                .asString(UTF_8)
                .isEqualTo("{\"counter\":18446744073709551615,\"command\":\"say \\\"é\\\"\",\"status\":\"done\","
                        + "\"reason\":null,\"epoch\":3,\"seconds\":12.0}");
    }

    @Test
    void whatCouldNotBeReadIsNull() {
        assertThat(new Ack(OptionalLong.empty(), null, Ack.Status.REFUSED, "why", 1, 0.5).toJson())
                .asString(UTF_8)
                .isEqualTo("{\"counter\":null,\"command\":null,\"status\":\"refused\",\"reason\":\"why\","
                        + "\"epoch\":1,\"seconds\":0.5}");
    }
}
