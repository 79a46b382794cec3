package spindle.ground.internal.radio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import spindle.link.internal.SignedCommand;
import spindle.link.internal.Topic;
import spindle.link.internal.radio.Ax25Transmitter;
import spindle.link.internal.radio.Ax25Uplink;
import spindle.link.internal.radio.Frame;
import spindle.link.internal.radio.KissInput;
import spindle.link.internal.radio.RadioLink;
import spindle.link.internal.radio.Uplink;
import spindle.link.internal.radio.ax25.Ax25Settings;
import spindle.link.internal.radio.ax25.Callsign;
import spindle.link.internal.radio.ax25.Kiss;
import spindle.link.internal.radio.modem.Modem;
import spindle.telemetry.internal.Stamp;

@Timeout(30)
class KissTransportTest implements Uplink.Listener {
    private static final Callsign SPACE = Callsign.parse("N0CALL-11");
    private static final Ax25Settings UP =
            new Ax25Settings(Callsign.parse("N0CALL"), SPACE, 256, 115_200, Duration.ofMillis(200));

    private final List<byte[]> commands = new ArrayList<>();
    private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();

    @Test
    void aTncOnTcpIsUsedBothWaysAndConnectedAgainWhenItHangsUp() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                RadioTransport transport = new RadioTransport(
                        Modem.onGround(
                                Modem.port("tcp://127.0.0.1:" + server.getLocalPort(), 9600, 1),
                                UP.bitRate(),
                                System::nanoTime),
                        new KissFraming(UP),
                        PacketForms.withNoDictionary(),
                        heard::add)) {
            server.setSoTimeout(10_000);
            transport.start((topic, payload) -> heard.add(topic.path() + " " + new String(payload, UTF_8)));
            server.accept().close();
            try (Socket tnc = server.accept()) {
                tnc.setSoTimeout(10_000);
                tnc.getOutputStream().write(beaconWithAPiece());
                assertThat(heard.take()).isEqualTo("N0CALL-11: sat1 mode SAFE epoch 3 seconds 12");
                assertThat(heard.take()).isEqualTo("file {}");

                while (transport.problem().isPresent()) {
                    Thread.sleep(1);
                }
                byte[] longest = new byte[SignedCommand.MAX_BYTES + 16];
                new Random(1).nextBytes(longest);
                long began = System.nanoTime();
                transport.send(longest);
                transport.send(new byte[] {1});
                KissInput flight = new KissInput(new Ax25Uplink(SPACE, this));
                byte[] bytes = new byte[4096];
                while (commands.size() < 2) {
                    flight.bytes(bytes, tnc.getInputStream().read(bytes));
                }
                assertThat(commands).containsExactly(longest, new byte[] {1});
                assertThat(Duration.ofNanos(System.nanoTime() - began))
                        .as("the second waits for the first one's air time")
                        .isGreaterThan(Duration.ofMillis(200 + 1040 * 8000 / 115_200));
            }
        }
    }

    @Override
    public void command(byte[] signed, int correctedBytes) {
        commands.add(signed);
    }

    @Override
    public void beyondCorrection() {
        throw new AssertionError("a command lacks a frame");
    }

    private static byte[] beaconWithAPiece() {
        RadioLink link = new RadioLink();
        link.offer(Topic.FILE, "{}".getBytes(UTF_8));
        Ax25Transmitter transmitter = new Ax25Transmitter(
                link, new Ax25Settings(SPACE, Callsign.CQ, 256, 9600, Duration.ZERO), "sat1", () -> {});
        transmitter.enter(Frame.Mode.SAFE);
        return Kiss.encode(transmitter.next(new Stamp(3, 12_000)));
    }
}
