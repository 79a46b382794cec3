package spindle.flatsat.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.emulator.internal.EmulatedBus;
import spindle.emulator.internal.EmulatedModel;
import spindle.emulator.internal.EmulatedWheel;
import spindle.flatsat.internal.pty.PtyServer;
import spindle.flatsat.link.Eventually;
import spindle.flatsat.link.Mosquitto;
import spindle.flatsat.link.Observer;

/** Two {@code obc run} processes on one emulated bus, with Mosquitto. */
class RedundancyIT {
    private static final String TOOK_CONTROL = "no other computer is driving";

    @TempDir
    Path folder;

    @Test
    void theStandbyTakesOverFromAKilledComputerAndHandsBackByCommand() throws Exception {
        EmulatedBus bus = new EmulatedBus("a", 115_200);
        List<EmulatedWheel> wheels = new ArrayList<>();
        for (int address : new int[] {0x61, 0x62, 0x64, 0x67}) {
            wheels.add(new EmulatedWheel(EmulatedModel.RW4_02, address, 1));
            bus.attach(wheels.get(wheels.size() - 1), address);
        }
        int[] ports = freePorts();
        Obc.ok(folder, "keygen", "command.key");
        try (Mosquitto broker = new Mosquitto();
                PtyServer server = PtyServer.start(
                        wheels,
                        List.of(
                                new PtyServer.Endpoint(bus, folder.resolve("bus1")),
                                new PtyServer.Endpoint(bus, folder.resolve("bus2"))));
                Obc first = fly(1, ports, broker).await(TOOK_CONTROL);
                Obc second = fly(2, ports, broker).await("IN_CONTROL");
                Observer ground = new Observer(broker, "cmd", "ack")) {
            first.await("link.up").await("\"w1\",\"reason\":\"started");
            first.type("payload mode MANUAL");
            first.await("done: the payload is in MANUAL");
            Obc.ok(
                    folder,
                    "cmd",
                    "--broker",
                    broker.url(),
                    "--id",
                    "sat1",
                    "--key",
                    "command.key",
                    "wheel",
                    "speed",
                    "w1",
                    "100");
            Eventually.holds(
                    "the wheel is at speed", () -> Math.abs(server.query(wheels.get(0)::speedRadPerSec) - 100) < 0.05);
            assertThat(second.err()).doesNotContain("wheel.running", "link.up");

            first.kill();
            second.await("adopted at 100.").await("\"to\":\"MANUAL\"").await("link.up");
            ground.publish("cmd", ground.texts("cmd").get(0).getBytes(StandardCharsets.ISO_8859_1), false);
            Eventually.holds(
                    "the replay is refused",
                    () -> ground.texts("ack").toString().contains("counter used"));

            try (Obc back = fly(1, ports, broker).await("IN_CONTROL")) {
                second.await("{\"node\":1,\"state\":\"STANDBY\"");
                assertThat(back.err()).doesNotContain("CLAIMING");
                second.type("arm obc hand-over\nobc hand-over 1");
                back.await("adopted at 100.");
                Eventually.holds(
                        "the second is a standby again", () -> second.err().split("obc.standby", -1).length == 3);
            }
            assertThat(server.query(bus::hostChanges)).isEqualTo(2);
            assertThat(server.query(
                            () -> wheels.stream().map(EmulatedWheel::resets).toList()))
                    .containsOnly(0);
        }
    }

    private Obc fly(int node, int[] ports, Mosquitto broker) throws IOException {
        List<String> words = new ArrayList<>(List.of(
                "run", "--config", Obc.HOME.resolve("config/redundant.toml").toString(), "--state", "state" + node));
        for (String setting : List.of(
                "coordination.node=" + node,
                "coordination.listen=127.0.0.1:" + ports[node - 1],
                "coordination.peers=127.0.0.1:" + ports[2 - node],
                "bus.a.port=bus" + node,
                "mqtt.broker=" + broker.url(),
                "command.key_file=command.key")) {
            words.addAll(List.of("--set", setting));
        }
        return new Obc(folder, words.toArray(String[]::new));
    }

    private static int[] freePorts() throws IOException {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (DatagramSocket a = new DatagramSocket(0, loopback);
                DatagramSocket b = new DatagramSocket(0, loopback)) {
            return new int[] {a.getLocalPort(), b.getLocalPort()};
        }
    }
}
