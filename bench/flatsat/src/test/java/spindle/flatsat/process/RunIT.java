package spindle.flatsat.process;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.emulator.internal.EmulatedBus;
import spindle.emulator.internal.EmulatedModel;
import spindle.emulator.internal.EmulatedWheel;
import spindle.flatsat.internal.pty.PtyServer;
import spindle.flatsat.link.Eventually;
import spindle.flatsat.link.Mosquitto;
import spindle.flatsat.link.Observer;

/** {@code obc run} against {@code obc emulate} and Mosquitto, each a process of its own. */
class RunIT {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    private Mosquitto broker;

    @BeforeEach
    void prepare() throws Exception {
        broker = new Mosquitto();
        Obc.ok(folder, "keygen", "command.key");
        Files.writeString(
                folder.resolve("run.toml"), """
                extends = "%s"
                mqtt.broker = "%s"
                command.key_file = "command.key"
                bus.a.port = "wheels"
                """.formatted(Obc.HOME.resolve("config/bench.toml"), broker.url()));
    }

    @AfterEach
    void stop() throws IOException {
        if (broker != null) {
            broker.close();
        }
    }

    @Test
    void commandsTakeEffectOnceAndTelemetryOutlivesTheBroker() throws Exception {
        try (Obc emulator = new Obc(
                        folder,
                        "emulate",
                        "--model",
                        "RW4-0.2",
                        "--address",
                        "0x61,0x62,0x64,0x67",
                        "--link",
                        "wheels");
                Obc flight = fly();
                Observer ground = new Observer(broker, "#")) {
            emulator.await("emulating");
            awaitHealth(
                    ground,
                    values -> Stream.of("w1", "w2", "w3", "w4")
                            .allMatch(wheel -> values.path("wheel." + wheel + ".state")
                                    .asText()
                                    .equals("RUNNING")));
            command("payload", "mode", "MANUAL");
            command("wheel", "speed", "w1", "100");
            awaitHealth(ground, values -> values.path("payload.mode").asText().equals("MANUAL") && atSpeed(values));

            ground.publish("cmd", ground.texts("cmd").get(1).getBytes(StandardCharsets.ISO_8859_1), false);
            Eventually.holds("a refusal", () -> ground.texts("ack").toString().contains("counter used"));
            assertThat(ground.texts("ack"))
                    .filteredOn(ack -> ack.contains("\"done\""))
                    .hasSize(2);

            broker.kill();
            flight.await("link.down");
            broker.restart();
            try (Observer again = new Observer(broker, "#")) {
                awaitHealth(again, RunIT::atSpeed);
                command("noop");
                flight.terminate();
                again.await("status", "offline");
            }
        }
    }

    @Test
    void aKilledProgramsWheelsAreAdoptedWithNoResetAndNoStep() throws Exception {
        EmulatedBus bus = new EmulatedBus("a", 115_200);
        List<EmulatedWheel> wheels = new ArrayList<>();
        for (int address : new int[] {0x61, 0x62, 0x64, 0x67}) {
            wheels.add(new EmulatedWheel(EmulatedModel.RW4_02, address, 1));
            bus.attach(wheels.get(wheels.size() - 1), address);
        }
        EmulatedWheel first = wheels.get(0);
        try (PtyServer server =
                        PtyServer.start(wheels, List.of(new PtyServer.Endpoint(bus, folder.resolve("wheels"))));
                Obc flight = fly();
                Observer ground = new Observer(broker, "#")) {
            flight.await("link.up").await("\"w1\",\"reason\":\"started");
            command("payload", "mode", "MANUAL");
            command("wheel", "speed", "w1", "100");
            awaitHealth(ground, RunIT::atSpeed);
            flight.kill();
            ground.await("status", "offline");

            DoubleSummaryStatistics speeds = new DoubleSummaryStatistics();
            try (Obc second = fly()) {
                Eventually.holds("health from the second start", () -> {
                    speeds.accept(server.query(first::speedRadPerSec));
                    return ground.texts("tm/health").stream().anyMatch(text -> text.startsWith("{\"epoch\":1,"));
                });
                assertThat(second.err()).contains("adopted at 100.0 rad/s");
            }
            assertThat(speeds.getMin()).isGreaterThan(99.5);
            assertThat(speeds.getMax()).isLessThan(100.5);
            assertThat(server.query(
                            () -> wheels.stream().map(EmulatedWheel::resets).toList()))
                    .containsOnly(0);
        }
    }

    private Obc fly() throws IOException {
        return new Obc(folder, "run", "--config", "run.toml", "--state", "state");
    }

    private void command(String... words) throws Exception {
        Obc.ok(
                folder,
                Stream.concat(
                                Stream.of("cmd", "--broker", broker.url(), "--id", "sat1", "--key", "command.key"),
                                Stream.of(words))
                        .toArray(String[]::new));
    }

    private static boolean atSpeed(JsonNode values) {
        return Math.abs(values.path("wheel.w1.speed").asDouble() - 100) < 0.3;
    }

    private static void awaitHealth(Observer ground, Predicate<JsonNode> wanted) throws Exception {
        Eventually.holds("the wanted health", () -> {
            List<String> all = ground.texts("tm/health");
            return !all.isEmpty()
                    && wanted.test(JSON.readTree(all.get(all.size() - 1)).path("values"));
        });
    }
}
