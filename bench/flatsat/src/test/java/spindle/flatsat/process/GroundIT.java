package spindle.flatsat.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.flatsat.link.Eventually;
import spindle.flatsat.link.Mosquitto;

/** The demo, through Yamcs and from the command line. */
class GroundIT {

    @TempDir
    static Path folder;

    @AutoClose
    private static Obc demo;

    private static String page;
    private static String broker;

    @BeforeAll
    static void start() throws Exception {
        demo = new Obc(
                folder,
                "demo",
                "--state",
                "demo",
                "--mqtt-port",
                "0",
                "--http-port",
                "0",
                "--set",
                "payload.autostart=false",
                "--set",
                "flatsat.rate_deg_s=[0,0,0]");
        page = demo.find("(http://127\\.0\\.0\\.1:\\d+/)");
        broker = demo.find("(tcp://127\\.0\\.0\\.1:\\d+)\\s");
        Eventually.holds("the station hears the spacecraft", () -> state().has("values"));
    }

    @Test
    @Tag("slow")
    void yamcsLoadsTheXtceShowsAWheelsSpeedAndCommandsIt() throws Exception {
        Path home = Files.createDirectories(folder.resolve("yamcs/etc")).getParent();
        try (Obc ground = new Obc(
                folder,
                linked(
                        "ground",
                        "--state",
                        "ground",
                        "--no-backfill",
                        "--http-port",
                        "0",
                        "--yamcs",
                        "--yamcs-tm-port",
                        "0",
                        "--yamcs-tc-port",
                        "0"))) {
            Files.writeString(home.resolve("spindle.xml"), Obc.ok(folder, "dictionary", "--format", "xtce"));
            String port = freePort();
            for (String file : List.of("pom.xml", "etc/yamcs.yaml", "etc/yamcs.spindle.yaml", "etc/processor.yaml")) {
                Files.writeString(
                        home.resolve(file),
                        Files.readString(Obc.HOME.resolve("config/yamcs").resolve(file))
                                .replace("port: 8090", "port: " + port)
                                .replace("port: 10015", "port: " + ground.find("telemetry on 127\\.0\\.0\\.1:(\\d+),"))
                                .replace(
                                        "port: 10025",
                                        "port: " + ground.find("commands on 127\\.0\\.0\\.1:(\\d+)\\s")));
            }
            Obc yamcs = new Obc(home, List.of(Mosquitto.find("mvn").toString(), "-B", "-q", "exec:exec"));
            try {
                yamcs.await("Yamcs started")
                        .await("Link established to 127.0.0.1:" + ground.find("commands on 127\\.0\\.0\\.1:(\\d+)\\s"));
                String api = "http://127.0.0.1:" + port + "/api/";
                Eventually.holds("Yamcs has telemetry", () -> !Double.isNaN(speedInYamcs(api)));
                assertThat(command(api, "payload_mode", "{\"NAME\": \"MANUAL\"}"))
                        .isEqualTo("OK");
                assertThat(command(api, "wheel_speed", "{\"WHEEL\": \"w1\", \"RAD_S\": -123.5}"))
                        .isEqualTo("OK");
                assertThat(command(api, "param_set", "{\"KEY\": \"no.such\", \"VALUE\": \"1 2\"}"))
                        .isEqualTo("NOK");
                Eventually.holds("Yamcs shows the speed", () -> Math.abs(speedInYamcs(api) + 123.5) < 0.2);
                assertThat(state().path("values").path("wheel.w1.speed").asDouble())
                        .isCloseTo(-123.5, within(2.0));
                // Yamcs opens its links before its processor runs, and complains of any packet that comes in between.
                // It also trips over a command's verifier that ends while it hands a decoded packet round.
                String said = (yamcs.out() + yamcs.err()).replaceAll(".*because \"paramProcessor\" is null", "");
                assertThat(said.substring(said.indexOf("Yamcs started"))).doesNotContain("Exception");
            } finally {
                yamcs.killWithChildren();
            }
        }
    }

    @Test
    void theCommandLineMovesAFileRotatesTheKeyExpiresACommandAndExports() throws Exception {
        byte[] content = new byte[5000];
        new Random(1).nextBytes(content);
        Files.write(folder.resolve("up.bin"), content);
        Obc.ok(folder, linked("file", "put", "up.bin"));
        Obc.ok(folder, linked("rekey"));
        Obc.ok(folder, linked("file", "get", "up.bin", "down.bin"));
        assertThat(folder.resolve("down.bin")).hasBinaryContent(content);
        Obc.ok(folder, linked("cmd", "--expires", "600", "noop"));
        try (Obc late = new Obc(folder, linked("cmd", "--expires", "0:1", "noop"))) {
            assertThat(late.await("refused: expired").status()).isOne();
        }
        assertThat(Obc.ok(folder, "export", "--state", "demo", "event"))
                .startsWith("epoch,seconds,sequence,severity,name,data\n")
                .containsOnlyOnce(",obc.start,")
                .containsOnlyOnce(",command.key_retired,");
    }

    /** Sends a command through Yamcs, and returns how Yamcs says that it ended. */
    private static String command(String api, String name, String arguments) throws Exception {
        JsonNode sent = Http.post(
                api + "processors/spindle/realtime/commands/spindle/" + name, "{\"args\": " + arguments + "}");
        assertThat(sent.has("id")).as("%s", sent).isTrue();
        List<String> status = new ArrayList<>();
        Eventually.holds(name + " ends", () -> {
            Thread.sleep(50);
            Http.get(api + "archive/spindle/commands/" + sent.path("id").asText())
                    .path("attr")
                    .valueStream()
                    .filter(each -> each.path("name").asText().equals("CommandComplete_Status"))
                    .forEach(each -> status.add(each.at("/value/stringValue").asText()));
            return !status.isEmpty();
        });
        return status.get(0);
    }

    private static double speedInYamcs(String api) throws IOException, InterruptedException {
        Thread.sleep(50);
        return Http.get(api + "processors/spindle/realtime/parameters/spindle/wheel_w1_speed")
                .at("/engValue/doubleValue")
                .asDouble(Double.NaN);
    }

    private static JsonNode state() throws IOException, InterruptedException {
        return Http.get(page + "api/state");
    }

    private static String[] linked(String... words) {
        return Stream.concat(
                        Stream.of(words), Stream.of("--broker", broker, "--id", "sat1", "--key", "demo/command.key"))
                .toArray(String[]::new);
    }

    private static String freePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return Integer.toString(free.getLocalPort());
        }
    }
}
