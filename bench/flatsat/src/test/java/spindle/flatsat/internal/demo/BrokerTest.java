package spindle.flatsat.internal.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.moquette.broker.config.IConfig;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import spindle.flatsat.link.Mosquitto;
import spindle.flatsat.link.Observer;

class BrokerTest {
    @Test
    void itListensOnLoopbackAloneAndReportsToNobody() throws IOException {
        assertThat(Broker.settings(0)).containsEntry(IConfig.ENABLE_TELEMETRY_NAME, "false");
        Path table = Path.of("/proc/net/tcp");
        assumeTrue(Files.exists(table), "the kernel's socket table is Linux's");
        try (Broker broker = new Broker(0)) {
            List<String> rows = new ArrayList<>(Files.readAllLines(table));
            if (Files.exists(table.resolveSibling("tcp6"))) {
                rows.addAll(Files.readAllLines(table.resolveSibling("tcp6")));
            }
            String port = String.format(":%04X", broker.port());
            assertThat(rows.stream()
                            .map(row -> row.strip().split("\\s+", -1))
                            .filter(cells -> cells[1].endsWith(port) && cells[3].equals("0A"))
                            .map(cells -> cells[1]))
                    .singleElement()
                    .asString()
                    .endsWith("0100007F" + port);
        }
    }

    @Test
    void mosquittoSubCanConnect() throws Exception {
        String program = Mosquitto.find("mosquitto_sub").toString();
        try (Broker broker = new Broker(0);
                Observer ground = new Observer(broker.url())) {
            ground.publish("status", "online".getBytes(UTF_8), true);
            Process client = new ProcessBuilder(
                            program, "-h", "127.0.0.1", "-p", "" + broker.port(), "-t", "obc/#", "-C", "1", "-W", "30")
                    .start();
            assertThat(client.getInputStream()).hasContent("online");
            assertThat(client.waitFor()).isZero();
        }
    }

    /** MQTT 3.1.1, section 3.1.4, lets a client go on without waiting for CONNACK: the race at its worst. */
    @Test
    void aClientThatSubscribesAtOnceIsServedAsSoonAsThePortIsKnown() throws IOException {
        HexFormat hex = HexFormat.of();
        try (Broker broker = new Broker(0)) {
            for (int i = 0; i < 20; i++) {
                try (Socket client = new Socket(InetAddress.getLoopbackAddress(), broker.port())) {
                    client.setSoTimeout(60_000);
                    client.getOutputStream().write(hex.parseHex("100c00044d5154540402003c0000" + "8206000100017401"));
                    assertThat(hex.formatHex(client.getInputStream().readNBytes(9)))
                            .isEqualTo("20020000" + "9003000101");
                }
            }
        }
    }
}
