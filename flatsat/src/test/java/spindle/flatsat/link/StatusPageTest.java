package spindle.flatsat.link;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.Socket;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import spindle.ground.internal.StatusPage;

class StatusPageTest {
    @AutoClose
    private Mosquitto broker;

    @AutoClose
    private StatusPage page;

    @BeforeEach
    void start() throws Exception {
        broker = new Mosquitto();
        page = new StatusPage(broker.url(), "sat1", 0);
    }

    @Test
    void thePageFollowsTheSpacecraftOverARestartOfTheBroker() throws Exception {
        broker.kill();
        awaitOnPage("no broker at " + broker.url());
        broker.restart();
        try (Observer spacecraft = new Observer(broker)) {
            spacecraft.publish("status", "online".getBytes(UTF_8), true);
            awaitOnPage("<strong>online</strong>");
            spacecraft.publish("tm/health", "{\"values\":{\"payload.mode\":\"IDLE\"}}".getBytes(UTF_8), false);
            spacecraft.publish("event", "{\"name\":\"boot\",\"data\":{\"why\":\"<b>\"}}".getBytes(UTF_8), false);
            awaitOnPage("<td>payload.mode</td><td>IDLE</td>");
            awaitOnPage("<td>boot</td><td>why: &lt;b&gt;</td>");
        }
    }

    @Test
    void onlyReadingTheOnePageUnderALoopbackNameIsAllowed() throws IOException {
        assertThat(request("GET /", "localhost:" + page.port())).startsWith("HTTP/1.1 200");
        assertThat(request("HEAD /", "localhost")).startsWith("HTTP/1.1 200").doesNotContain("sat1");
        assertThat(request("GET /", "localhost.example"))
                .startsWith("HTTP/1.1 403")
                .doesNotContain("sat1");
        assertThat(request("GET /other", "localhost")).startsWith("HTTP/1.1 404");
        assertThat(request("POST /", "localhost")).startsWith("HTTP/1.1 405");
    }

    @Test
    void aTakenPortIsABindException() {
        assertThatThrownBy(() -> new StatusPage(broker.url(), "sat1", page.port()))
                .isInstanceOf(BindException.class);
    }

    private void awaitOnPage(String html) throws IOException, InterruptedException {
        Eventually.holds(html, () -> request("GET /", "127.0.0.1").contains(html));
    }

    /** The JDK's client will not send a Host header of the caller's choice. */
    private String request(String line, String host) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), page.port())) {
            String request = line + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n";
            socket.getOutputStream().write(request.getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
