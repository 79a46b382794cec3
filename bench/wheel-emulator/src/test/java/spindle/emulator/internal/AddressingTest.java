package spindle.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static spindle.emulator.internal.Bench.INIT;
import static spindle.emulator.internal.Bench.MS;
import static spindle.emulator.internal.Bench.PING;
import static spindle.emulator.internal.Bench.POKE;
import static spindle.emulator.internal.Frames.HOST;
import static spindle.emulator.internal.Frames.frame;
import static spindle.emulator.internal.Frames.hex;
import static spindle.emulator.internal.Frames.le;
import static spindle.emulator.internal.Frames.messages;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A wheel with a bus on each of its ports, so that a test sees where commands are taken and where replies leave. */
class AddressingTest {
    private static final int NOWHERE = -1;

    private final List<VirtualLink> ports = new ArrayList<>();

    private EmulatedWheel wire(EmulatedModel model, int onPort0, int onPort1) {
        EmulatedWheel wheel = new EmulatedWheel(model, onPort0, 1);
        ports.clear();
        for (int address : new int[] {onPort0, onPort1}) {
            EmulatedBus bus = new EmulatedBus("bus", 115_200);
            bus.attach(wheel, address);
            ports.add(bus.link());
        }
        return wheel;
    }

    private void send(int port, byte[] bytes) throws IOException {
        long now = Math.max(ports.get(0).nanos(), ports.get(1).nanos());
        ports.forEach(link -> link.catchUp(now));
        ports.get(port).write(bytes, 0, bytes.length);
    }

    private int replyPort(int port, int address, int code, byte[]... data) throws IOException {
        send(port, frame(address, HOST, 0x80 | code, data));
        int found = NOWHERE;
        for (int candidate = 0; candidate < 2; candidate++) {
            for (byte[] reply : messages(Bench.read(ports.get(candidate), 20 * MS))) {
                assertThat(reply).startsWith(HOST, address, 0xA0 | code);
                assertThat(found).isEqualTo(NOWHERE);
                found = candidate;
            }
        }
        return found;
    }

    /** Tries every address on both ports. A row is an address, its command port and its telemetry port. */
    private void assertAnswersOnlyAt(int straps, int[][] rows) throws IOException {
        int[][] expected = new int[2][256];
        Arrays.stream(expected).forEach(port -> Arrays.fill(port, NOWHERE));
        Arrays.stream(rows).forEach(row -> expected[row[1]][row[0] + straps] = row[2]);
        for (int port = 0; port < 2; port++) {
            for (int address = 0; address < 256; address++) {
                assertThat(replyPort(port, address, PING))
                        .as("0x%02X on port %d", address, port)
                        .isEqualTo(expected[port][address]);
            }
        }
    }

    /** RW4 ICD table 12. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7})
    void anRw4AnswersAtItsFourAddressesOnTheirPorts(int straps) throws IOException {
        wire(EmulatedModel.RW4_02, 0x60 + straps, 0x50 + straps);
        assertAnswersOnlyAt(straps, new int[][] {{0x40, 0, 1}, {0x50, 1, 1}, {0x60, 0, 0}, {0x70, 1, 0}});
    }

    /** RW3 ICD table 26. */
    @ParameterizedTest
    @ValueSource(ints = {3, 4, 5, 6})
    void anRw3AnswersAtItsFourAddressesOnTheirPorts(int straps) throws IOException {
        wire(EmulatedModel.RW3_006, 0x30 + straps, straps);
        assertAnswersOnlyAt(straps, new int[][] {{0x00, 1, 1}, {0x10, 0, 1}, {0x20, 1, 0}, {0x30, 0, 0}});
    }

    /** RW3 ICD 9.4. */
    @Test
    void anRw3KeepsOnlyTheAddressThatGotInitUntilAReset() throws IOException {
        wire(EmulatedModel.RW3_006, 0x33, 0x03);
        assertThat(replyPort(0, 0x13, INIT, le(0x2000, 4))).isEqualTo(1);
        assertAnswersOnlyAt(3, new int[][] {{0x10, 0, 1}});
        replyPort(0, 0x13, INIT);
        assertThat(replyPort(1, 0x03, PING)).isEqualTo(1);
    }

    /** RW4 ICD 10.4. */
    @Test
    void aRunningRw4ServesBothPortsAtOnce() throws IOException {
        wire(EmulatedModel.RW4_02, 0x61, 0x51);
        replyPort(0, 0x61, INIT, le(0x2005_0000, 4));
        send(0, frame(0x61, HOST, 0x87, hex("00")));
        send(1, frame(0x51, HOST, 0x87, hex("00")));
        assertThat(Bench.read(ports.get(0), 20 * MS)).isEqualTo(frame(HOST, 0x61, 0xA7, new byte[6]));
        assertThat(Bench.read(ports.get(1), 20 * MS)).isEqualTo(frame(HOST, 0x51, 0xA7, new byte[6]));
    }

    /** RW4 ICD 10.4, and channel 0x0D of table 17. */
    @Test
    void aReplyForAPortThatIsAlreadySendingIsAbandonedAndCounted() throws IOException {
        wire(EmulatedModel.RW4_02, 0x61, 0x51);
        send(0, frame(0x61, HOST, 0x80));
        send(1, frame(0x71, HOST, 0x80));
        assertThat(messages(Bench.read(ports.get(0), 20 * MS))).hasSize(1);
        assertThat(Bench.read(ports.get(0), 20 * MS)).isEmpty();
        send(0, frame(0x61, HOST, 0x84, hex("0d")));
        assertThat(Bench.read(ports.get(0), 20 * MS)).isEqualTo(frame(HOST, 0x61, 0xA4, hex("0d 01000000")));
    }

    /** RW4 ICD 13.1. */
    @Test
    void theVirtualOscilloscopeTakesOnePortUntilAReset() throws IOException {
        wire(EmulatedModel.RW4_02, 0x61, 0x51);
        replyPort(0, 0x61, INIT, le(0x2005_0000, 4));
        replyPort(0, 0x61, POKE, le(0x4000_206C, 4), le(0x6200, 4));
        assertThat(replyPort(1, 0x51, PING)).isEqualTo(NOWHERE);
        assertThat(replyPort(0, 0x61, INIT)).isZero();
        assertThat(replyPort(1, 0x51, PING)).isEqualTo(1);
    }

    @Test
    void oneSilentPortLeavesTheOtherWorking() throws IOException {
        wire(EmulatedModel.RW4_02, 0x61, 0x51).inject("silent", "0");
        assertAnswersOnlyAt(1, new int[][] {{0x50, 1, 1}});
    }

    @Test
    void aSpecialOrderAnswersAtItsOneAddress() {
        Bench bench = Bench.of(EmulatedModel.RW4_02, 0x20);
        assertThat(bench.answers()).isTrue();
        bench.address = 0x60;
        assertThat(bench.answers()).isFalse();
    }

    @Test
    void wiringThatCannotWorkIsRefused() {
        Bench bench = Bench.rw4();
        EmulatedWheel second = new EmulatedWheel(EmulatedModel.RW4_02, 0x42, 1);
        assertThatThrownBy(() -> bench.bus.attach(second, 0x42)).hasMessageContaining("cannot share a bus");
        assertThatThrownBy(() -> bench.bus.attach(second, 0x63)).hasMessageContaining("straps");
        assertThatThrownBy(() -> bench.bus.attach(bench.wheel, 0x61)).hasMessageContaining("already wired");
    }
}
