package spindle.link.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;
import static spindle.link.internal.SignedCommandTest.KEY;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import spindle.storage.internal.Disk;
import spindle.storage.internal.DurableRecord;
import spindle.storage.internal.Loaded;
import spindle.storage.internal.MemoryDisk;

class CommandGateTest {
    private static final String RAN = "ran";
    private static final long NOW = 1_780_272_000_000_000L;
    private static final long DAY = 86_400_000_000L;

    private final MemoryDisk disk = new MemoryDisk();
    private long nonce = 0xAB;
    private CommandGate gate = new CommandGate("sat1", KEY, disk, nonce);

    @Test
    void countersMustRiseAcrossRestarts() {
        assertThat(send(blind(10))).isEqualTo(RAN);
        assertThat(send(blind(10))).startsWith("counter used: 10 is not above 10");
        assertThat(send(withNonce(10))).startsWith("counter used");
        restart();
        assertThat(send(blind(10))).startsWith("counter used");
        assertThat(send(blind(9))).startsWith("counter used");
        assertThat(send(blind(Long.MIN_VALUE))).isEqualTo(RAN);
        assertThat(send(blind(Long.MAX_VALUE))).contains("not above 9223372036854775808");
        assertThat(gate.nonceRequired()).isFalse();
    }

    @Test
    void aSecondDeliveryIsRefusedWhileTheFirstWaitsForTheDisk() {
        assertThat(check(blind(10))).isInstanceOf(Verdict.Authentic.class);
        assertThat(check(blind(10))).isInstanceOf(Verdict.Refused.class);
        assertThat(check(withNonce(10))).isInstanceOf(Verdict.Refused.class);
    }

    @Test
    void aForgeryUsesNoCounter() {
        byte[] forged = SignedCommand.sign(blind(99), "sat1", CommandKey.of(new byte[32]));
        assertThat(gate.check(forged, 3, 12)).isInstanceOf(Verdict.Refused.class);
        assertThat(send(blind(1))).isEqualTo(RAN);
    }

    @Test
    void theVersionOneCounterSampleIsRead() throws IOException {
        disk.write("command-counter.b", SignedCommandTest.hex("5350445200010000000800065325e029e000e7c8cc06"));
        restart();
        assertThat(gate.lastCounter()).isEqualTo(1_780_272_000_000_000L);
    }

    @Test
    void theVersionTwoCounterSampleIsReadAndVersionOneIsWrittenWhileItSuffices() throws IOException {
        send(blind(NOW));
        assertThat(new DurableRecord(disk, "command-counter", 1).load()).isInstanceOf(Loaded.Found.class);
        disk.write(
                "command-counter.a",
                SignedCommandTest.hex("5350445200020000001000065325e029e000ffffffffffffffff08c113c3"));
        restart();
        assertThat(gate.used()).isEqualTo(new UsedCounters(NOW, -1));
    }

    @Test
    void aQueryUsesNoCounterAndGetsASignedReport() {
        send(blind(10));
        // From Python's hmac, as the formats page gives it.
        assertThat(((Verdict.Query) check(CounterReport.query(1))).report())
                .isEqualTo(new CounterReport(0xAB, 10, 0xf3b8dc90d1791706L));
        disk.failReads(true);
        restart();
        assertThat(((Verdict.Query) check(CounterReport.query(1))).reason()).startsWith(CommandGate.NONCE_REQUIRED);
        assertThat(((Verdict.Query) check(CounterReport.query(1, "Transmit enable"))).text())
                .isEqualTo("transmit enable");
        assertThat(((Verdict.Refused) check(blind(11))).command()).isEqualTo("noop");
    }

    @Test
    void noSeriesOfCountersLocksOutAStationThatAsksOrLetsACommandRunTwice() {
        Random random = new Random(3);
        long[] edges = {0, 1L << 52, Long.MIN_VALUE, -(1L << 32), (1L << 52) - (1L << 32), NOW + DAY};
        List<Command> ran = new ArrayList<>();
        for (int i = 0; i < 300; i++) {
            long odd = edges[random.nextInt(edges.length)] + random.nextInt(-3, 3);
            Command hostile = odd == 0 || random.nextBoolean() ? blind(odd | 1) : withGatesNonce(odd);
            if (send(hostile).equals(RAN)) {
                ran.add(hostile);
            }
            if (random.nextInt(8) == 0) {
                restart();
            }
            Command asked = withGatesNonce(UsedCounters.max(NOW + i, gate.lastCounter() + 1));
            assertThat(send(asked)).isEqualTo(RAN);
            ran.add(asked);
            assertThat(send(ran.get(random.nextInt(ran.size())))).isNotEqualTo(RAN);
        }
        assertThat(ran).map(this::send).doesNotContain(RAN);
    }

    @Test
    void aFastClocksCommandThatAnotherComputerRanIsNotTakenInDoubt() {
        gate.merge(UsedCounters.upTo(NOW), true);
        assertThat(send(withNonce(NOW + 5_000_000))).isEqualTo(RAN);
        assertThat(send(blind(NOW + 6_000_000))).isEqualTo(RAN);
        assertThat(send(blind(NOW + DAY))).startsWith(CommandGate.NONCE_REQUIRED);
        assertThat(send(blind(-1))).startsWith(CommandGate.NONCE_REQUIRED);

        restart();
        gate.merge(UsedCounters.upTo(NOW + DAY), true);
        assertThat(send(withNonce(NOW + DAY + 1))).isEqualTo(RAN);
        assertThat(send(blind(NOW + DAY + 9_000_000))).startsWith(CommandGate.NONCE_REQUIRED);
    }

    @Test
    void aNonceIsGoodForOneStart() {
        assertThat(gate.nonceText()).isEqualTo("00000000000000ab");
        Command held = withNonce(10);
        restart();
        assertThat(send(held)).startsWith("wrong nonce");
    }

    @Test
    void aCommandIsTakenUpToItsExpiryAndNoLater() {
        assertThat(send(expiring(1, 3, 11))).startsWith("expired");
        assertThat(send(expiring(1, 2, 999))).startsWith("expired");
        assertThat(send(expiring(1, 3, 12))).isEqualTo(RAN);
        assertThat(send(expiring(2, 4, 0))).isEqualTo(RAN);
    }

    @Test
    void aLostCounterWantsTheNonceUntilOneIsWritten() throws IOException {
        send(blind(10));
        disk.write("command-counter.a", new byte[0]);
        disk.write("command-counter.b", new byte[0]);
        restart();
        assertThat(gate.nonceRequired()).isTrue();
        assertThat(send(blind(10))).startsWith("nonce required: the command counter was lost");
        assertThat(send(blind(20))).startsWith("nonce required");
        assertThat(send(withNonce(20))).isEqualTo(RAN);
        assertThat(gate.nonceRequired()).isFalse();
        assertThat(send(blind(21))).isEqualTo(RAN);
    }

    @Test
    void aCounterThatWasOnlyUnreadableIsNotSetBack() {
        send(blind(100));
        disk.failReads(true);
        restart();
        disk.failReads(false);
        assertThat(send(withNonce(5))).isEqualTo(RAN);
        restart();
        assertThat(send(blind(100))).startsWith("counter used");
    }

    @Test
    void aNewerFormatWantsTheNonceForGood() throws IOException {
        new DurableRecord(disk, "command-counter", 3).save(new byte[12]);
        restart();
        assertThat(send(withNonce(1))).isEqualTo(RAN);
        assertThat(send(blind(2))).startsWith("nonce required").contains("newer format");
    }

    @Test
    void whatAFullDiskTurnsBackRunsOnceWithTheNonceAndBlindCommandingReturnsByItself() {
        disk.failWrites(true);
        assertThat(send(blind(10))).startsWith("nonce required: the command counter cannot be written");
        assertThat(gate.nonceRequired()).isTrue();
        assertThat(send(blind(10))).startsWith("counter used");
        assertThat(send(withNonce(10))).isEqualTo(RAN);
        assertThat(send(withNonce(10))).startsWith("counter used");

        disk.failWrites(false);
        assertThat(send(blind(10))).startsWith("counter used");
        assertThat(send(blind(11))).isEqualTo(RAN);
        assertThat(gate.nonceRequired()).isFalse();
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aHungDiskHoldsUpNoCommandThatHasTheNonce() throws Exception {
        Semaphore writing = new Semaphore(0);
        Semaphore mayReturn = new Semaphore(0);
        Disk hung = mock(Disk.class);
        doAnswer(call -> {
                    writing.release();
                    mayReturn.acquire();
                    return null;
                })
                .when(hung)
                .write(any(), any());
        gate = new CommandGate("sat1", KEY, hung, nonce);
        assertThat(check(blind(10))).isInstanceOf(Verdict.Authentic.class);
        Thread worker = new Thread(() -> gate.record(blind(10)));
        worker.start();
        writing.acquire();

        gate.diskStalled();
        assertThat(gate.nonceRequired()).isTrue();
        assertThat(gate.needsNoDisk(blind(10))).isFalse();
        assertThat(gate.refusal(blind(10)).orElseThrow()).contains("nonce required", "does not answer");
        assertThat(check(withNonce(10))).isInstanceOf(Verdict.Authentic.class);
        assertThat(gate.needsNoDisk(withNonce(10))).isTrue();
        assertThat(gate.refusal(withNonce(10))).isEmpty();

        mayReturn.release(2);
        worker.join();
        assertThat(gate.nonceRequired()).isFalse();
    }

    @Test
    void noBytesRunTwiceUnderRandomReplaysRestartsAndCuts() {
        Random random = new Random(8);
        Command[] sent = new Command[3000];
        Set<Command> ran = new HashSet<>();
        for (int i = 0; i < sent.length; i++) {
            sent[i] = random.nextBoolean() ? blind(i + 1) : withNonce(i + 1);
            for (Command command : new Command[] {sent[i], sent[Math.max(0, i - random.nextInt(3))]}) {
                disk.cutAfter(random.nextInt(100));
                if (send(command).equals(RAN)) {
                    assertThat(ran.add(command)).as("first run of %s", command).isTrue();
                }
                if (random.nextInt(3) == 0) {
                    disk.failReads(random.nextInt(4) == 0);
                    restart();
                    disk.failReads(false);
                }
            }
        }
        assertThat(ran).hasSizeGreaterThan(sent.length / 2);
    }

    private void restart() {
        gate = new CommandGate("sat1", KEY, disk, ++nonce);
    }

    private Verdict check(Command command) {
        return gate.check(SignedCommand.sign(command, "sat1", KEY), 3, 12.0);
    }

    private String send(Command command) {
        if (check(command) instanceof Verdict.Refused refused) {
            return refused.reason();
        }
        gate.record(command);
        return gate.refusal(command).orElse(RAN);
    }

    private static Command blind(long counter) {
        return new Command(counter, OptionalLong.empty(), Optional.empty(), "noop");
    }

    private Command withNonce(long counter) {
        return new Command(counter, OptionalLong.of(nonce), Optional.empty(), "noop");
    }

    private Command withGatesNonce(long counter) {
        return new Command(
                counter, OptionalLong.of(Long.parseUnsignedLong(gate.nonceText(), 16)), Optional.empty(), "noop");
    }

    private static Command expiring(long counter, long epoch, long seconds) {
        return new Command(counter, OptionalLong.empty(), Optional.of(new Expiry(epoch, seconds)), "noop");
    }
}
