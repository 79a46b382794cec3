package spindle.flatsat.internal.pty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static spindle.emulator.internal.Frames.HOST;
import static spindle.emulator.internal.Frames.frame;
import static spindle.emulator.internal.Frames.hex;
import static spindle.emulator.internal.Frames.join;
import static spindle.emulator.internal.Frames.messages;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import spindle.board.SerialPortLink;
import spindle.emulator.internal.EmulatedBus;
import spindle.emulator.internal.EmulatedModel;
import spindle.emulator.internal.EmulatedWheel;
import spindle.flatsat.internal.pty.PtyServer.Endpoint;

/** The server as a real serial library sees it. */
@Timeout(20)
@SuppressWarnings("try") // A server is used through its links.
class PtyServerTest {
    private static final long PATIENCE_NANOS = 5_000_000_000L;
    private static final byte[] RESET = frame(0x61, HOST, 0x81);
    private static final byte[] RESET_REPLY = frame(HOST, 0x61, 0xA1);

    private final Path folder;
    private final Path path;

    PtyServerTest(@TempDir Path folder) {
        this.folder = folder;
        path = folder.resolve("bus");
    }

    private static PtyServer serve(Path... links) throws IOException {
        EmulatedWheel wheel = new EmulatedWheel(EmulatedModel.RW4_02, 0x61, 1);
        EmulatedBus bus = new EmulatedBus("a", 115_200);
        bus.attach(wheel, 0x61);
        return PtyServer.start(
                List.of(wheel),
                Arrays.stream(links).map(link -> new Endpoint(bus, link)).toList());
    }

    private static SerialPortLink host(Path link) {
        return new SerialPortLink(link.toString(), 115_200);
    }

    /** Reads until that many sound messages have come, or patience ends. */
    private static byte[] await(SerialPortLink link, int count) throws IOException {
        ByteArrayOutputStream heard = new ByteArrayOutputStream();
        byte[] buffer = new byte[256];
        long deadline = link.nanos() + PATIENCE_NANOS;
        while (messages(heard.toByteArray()).size() < count && link.nanos() < deadline) {
            heard.write(buffer, 0, link.read(buffer, 0, buffer.length, deadline));
        }
        return heard.toByteArray();
    }

    private static byte[] exchange(SerialPortLink link, byte[] command) throws IOException {
        link.write(command, 0, command.length);
        return await(link, 1);
    }

    @Test
    void aPingIsAnsweredAndClosingRemovesTheLink() throws IOException {
        try (PtyServer server = serve(path);
                SerialPortLink link = host(path)) {
            byte[] reply = exchange(link, frame(0x61, HOST, 0x80));
            assertThat(reply).startsWith(hex("c0 11 61 a0"));
            assertThat(new String(reply, StandardCharsets.ISO_8859_1)).contains("RW4-0.2");
            server.close();
            assertThat(Files.isSymbolicLink(path)).isFalse();
        }
    }

    @Test
    void everyByteValueCrossesUnchangedAndNoSoonerThanTheBaudRateAllows() throws IOException {
        byte[] data = new byte[1024];
        for (int i = 0; i < data.length; i++) {
            data[i] = (byte) i;
        }
        try (PtyServer server = serve(path);
                SerialPortLink link = host(path)) {
            exchange(link, RESET);
            long before = link.nanos();
            assertThat(exchange(link, frame(0x61, HOST, 0x85, data))).isEqualTo(frame(HOST, 0x61, 0x85, data));
            assertThat(link.nanos() - before).isGreaterThan(2 * 1024 * 10_000_000_000L / 115_200);
        }
    }

    @Test
    void twoHostsOnOneBusHearEachOther() throws IOException {
        try (PtyServer server = serve(path, folder.resolve("second"));
                SerialPortLink first = host(path);
                SerialPortLink second = host(folder.resolve("second"))) {
            assertThat(second.read(new byte[1], 0, 1, second.nanos())).isZero();
            assertThat(exchange(first, RESET)).isEqualTo(RESET_REPLY);
            assertThat(await(second, 2)).isEqualTo(join(RESET, RESET_REPLY));
            assertThat(exchange(second, RESET)).isEqualTo(RESET_REPLY);
            assertThat(await(first, 2)).isEqualTo(join(RESET, RESET_REPLY));
        }
    }

    @Test
    void aHostThatReopensFindsTheSameWheelAndNoStaleBytes() throws IOException {
        try (PtyServer server = serve(path)) {
            for (int resets = 2; resets < 6; resets++) {
                try (SerialPortLink link = host(path)) {
                    assertThat(exchange(link, RESET)).isEqualTo(RESET_REPLY);
                    assertThat(exchange(link, frame(0x61, HOST, 0x84, hex("01"))))
                            .isEqualTo(frame(HOST, 0x61, 0xA4, hex("010" + resets + "000000")));
                }
            }
        }
    }

    @Test
    void aSecondUserOfOneLinkIsToldThatItIsInUse() throws IOException {
        try (PtyServer server = serve(path);
                SerialPortLink owner = host(path);
                SerialPortLink second = host(path)) {
            exchange(owner, RESET);
            assertThatThrownBy(() -> exchange(second, RESET)).hasMessageContaining("in use");
            assertThat(exchange(owner, RESET)).isEqualTo(RESET_REPLY);
        }
    }

    @Test
    void aLinkMayComeLateVanishAndComeBack() throws Exception {
        try (SerialPortLink link = host(path)) {
            assertThatThrownBy(() -> exchange(link, RESET)).hasMessageContaining("does not exist");
            for (int round = 0; round < 2; round++) {
                try (PtyServer server = serve(path)) {
                    assertThat(exchangeOnceOpen(link)).isEqualTo(RESET_REPLY);
                }
                assertThatThrownBy(() -> await(link, 1))
                        .isInstanceOf(IOException.class)
                        .hasMessageContaining("unplugged");
            }
        }
    }

    private static byte[] exchangeOnceOpen(SerialPortLink link) throws Exception {
        long deadline = link.nanos() + PATIENCE_NANOS;
        while (true) {
            try {
                return exchange(link, RESET);
            } catch (IOException e) {
                if (link.nanos() > deadline) {
                    throw e;
                }
                Thread.sleep(20);
            }
        }
    }

    @Test
    void aUsersLinkToAnAdapterThatIsUnpluggedIsLeftAlone() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("adapter"), folder.resolve("ttyUSB0"));
        assertThatThrownBy(() -> serve(link).close()).hasMessageContaining("no emulator made");
        assertThat(Files.readSymbolicLink(link)).hasFileName("ttyUSB0");
    }

    @Test
    void aStaleLinkIsReplacedButALiveOneOrAFileIsLeftAlone() throws IOException {
        Files.createSymbolicLink(path, Path.of("/dev/pts/999999"));
        try (PtyServer server = serve(path);
                SerialPortLink link = host(path)) {
            exchange(link, RESET);
            assertThatThrownBy(() -> serve(path)).hasMessageContaining("still there");
            assertThat(exchange(link, RESET)).isEqualTo(RESET_REPLY);
        }
        Files.writeString(path, "mine");
        assertThatThrownBy(() -> serve(path)).hasMessageContaining("not a symbolic link");
        assertThat(path).hasContent("mine");
    }
}
