package spindle.emulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static spindle.emulator.internal.Bench.DIAGNOSTIC;
import static spindle.emulator.internal.Bench.INIT;
import static spindle.emulator.internal.Bench.MS;
import static spindle.emulator.internal.Bench.PING;
import static spindle.emulator.internal.Frames.HOST;
import static spindle.emulator.internal.Frames.frame;
import static spindle.emulator.internal.Frames.hex;
import static spindle.emulator.internal.Frames.join;
import static spindle.emulator.internal.Frames.messages;

import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Pacing, collisions and the faults of a bus. */
class BusTest {
    private final Bench bench = Bench.rw4();
    private final byte[] reset = frame(0x61, HOST, 0x81);
    private final byte[] resetReply = frame(HOST, 0x61, 0xA1);

    /** RW4 ICD 8.1: ten bits a byte. The wheel turns around in 20 us. */
    @ParameterizedTest
    @ValueSource(ints = {9600, 115_200, 1_000_000})
    void aTransactionTakesTenBitTimesForEachByte(int baud) throws IOException {
        EmulatedBus bus = new EmulatedBus("a", baud);
        bus.attach(new EmulatedWheel(EmulatedModel.RW4_02, 0x61, 1), 0x61);
        bus.link().write(reset, 0, reset.length);
        assertThat(Bench.read(bus.link(), 100 * MS)).isEqualTo(resetReply);
        assertThat((double) bus.link().nanos())
                .isCloseTo((reset.length + resetReply.length) * 10e9 / baud + 20_000, within(20.0));
    }

    @Test
    void aReadReturnsOnlyWhatHasArrivedByItsDeadline() {
        bench.write(reset);
        assertThat(bench.read((reset.length + 3) * bench.bus.byteNanos() + 20_000))
                .isEqualTo(Arrays.copyOf(resetReply, 3));
    }

    /** RW4 ICD 7.2. */
    @Test
    void hostsHearEachOtherOnTwoWiresButOnlyRepliesOnFour() {
        VirtualLink listener = bench.bus.addLink();
        bench.exchange(reset);
        listener.catchUp(bench.link.nanos());
        assertThat(Bench.read(listener, MS)).isEqualTo(join(reset, resetReply));

        Bench fourWire = Bench.of(EmulatedModel.RW4_02, 0x41);
        VirtualLink other = fourWire.bus.addLink();
        fourWire.ask(INIT);
        assertThat(Bench.read(other, 10 * MS)).isEqualTo(frame(HOST, 0x41, 0xA1));
    }

    /** RW4 ICD 10.4, and channel 0x0C of table 17. */
    @Test
    void aCommandSentOverAReplyDestroysBothAndIsCounted() {
        bench.write(join(bench.command(PING), reset));
        assertThat(messages(bench.run(0.1).read(MS))).isEmpty();
        assertThat(bench.bus.collisions()).isEqualTo(1);
        assertThat(bench.ask(DIAGNOSTIC, hex("01 0c"))).isEqualTo(hex("01 01000000  0c 01000000"));
    }

    /** RW4 ICD 10.5. */
    @Test
    void twoWheelsAtOneAddressGarbleEachOther() {
        bench.bus.attach(new EmulatedWheel(EmulatedModel.RW4_02, 0x61, 2), 0x61);
        assertThat(bench.exchange(reset)).isNotEmpty().isNotEqualTo(resetReply);
        assertThat(bench.bus.collisions()).isEqualTo(1);
    }

    @Test
    void aDeadBusCarriesNothingUntilHealed() {
        bench.bus.inject("dead");
        assertThat(bench.exchange(reset)).isEmpty();
        bench.bus.heal();
        assertThat(bench.diagnostic(0x01)).isEqualTo(1);
    }

    @Test
    void anEchoingAdapterHandsBackTheCommandBeforeTheReply() {
        bench.bus.inject("echo");
        bench.write(reset);
        assertThat(bench.run(0.01).read(MS)).isEqualTo(join(reset, resetReply));
    }

    @Test
    void aLateAdapterHoldsTheReply() {
        bench.bus.inject("late", "16");
        bench.write(reset);
        assertThat(bench.read(16 * MS)).isEmpty();
        assertThat(bench.read(2 * MS)).isEqualTo(resetReply);
    }

    @Test
    void noiseSpoilsTheShareOfTransactionsThatItsChanceImplies() {
        bench.bus.inject("noise", "0.02", "7");
        int sound = 0;
        for (int i = 0; i < 1000; i++) {
            bench.write(reset);
            sound += Arrays.equals(bench.run(0.01).read(0), resetReply) ? 1 : 0;
        }
        assertThat(sound / 1000.0).isCloseTo(Math.pow(0.98, reset.length + resetReply.length), within(0.05));
    }

    @Test
    void anUnpluggedAdapterThrowsUntilHealed() {
        bench.bus.inject("unplug");
        assertThatThrownBy(() -> bench.write(reset)).hasMessageContaining("unplugged");
        bench.bus.heal(BusFault.UNPLUG);
        assertThat(bench.answers()).isTrue();
    }
}
