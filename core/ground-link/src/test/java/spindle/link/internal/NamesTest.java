package spindle.link.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.net.InetSocketAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NamesTest {
    @ParameterizedTest
    @CsvSource({"tcp://127.0.0.1:65535,127.0.0.1,65535", "MQTT://my_broker/,my_broker,1883", "tcp://[::1]:1,[::1],1"})
    void aBrokerIsAHostAndPerhapsAPort(String broker, String host, int port) {
        assertThat(new MqttSettings(broker).address()).isEqualTo(InetSocketAddress.createUnresolved(host, port));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "host:1883", "wss://h", "tcp://", "tcp://h:0", "tcp://h:65536", "tcp://h/x", "tcp://u:pw@h"})
    void anyOtherBrokerIsRefusedWithTheCureAndNoPassword(String broker) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new MqttSettings(broker))
                .withMessageMatching(".*; (write tcp://host:port|give 1 to 65535).*")
                .withMessageNotContaining("pw");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a/b", "+", "#", "sat 1", "é", "sat1\n", "123456789012345678901234567890123"})
    void anIdStaysOneTopicLevel(String id) {
        assertThatIllegalArgumentException().isThrownBy(() -> SpacecraftId.check(id));
    }

    @Test
    void aGroupStaysOneTopicLevel() {
        assertThat(Topic.tm("wheels").under(SpacecraftId.check("Sat_1-b"))).isEqualTo("obc/Sat_1-b/tm/wheels");
        assertThatIllegalArgumentException().isThrownBy(() -> Topic.tm("a/#"));
    }
}
