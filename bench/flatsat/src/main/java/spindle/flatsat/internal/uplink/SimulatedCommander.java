package spindle.flatsat.internal.uplink;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import spindle.link.internal.Ack;
import spindle.link.internal.Command;
import spindle.link.internal.CommandKey;
import spindle.link.internal.CounterReport;
import spindle.link.internal.SignedCommand;
import spindle.link.internal.UsedCounters;

/** Commands as {@code obc cmd} does, in virtual time: it learns the counter and the nonce, and signs each command once. */
public final class SimulatedCommander {
    private final String id;
    private final CommandKey key;
    private final Consumer<byte[]> uplink;
    private final Deque<String> waiting = new ArrayDeque<>();
    private OptionalLong nonce = OptionalLong.empty();
    private long queries;
    /** Stands for the station's clock, and rises by one with each command. */
    private long clock;

    private long floor;

    public SimulatedCommander(String id, CommandKey key, long lastCounter, Consumer<byte[]> uplink) {
        this.id = id;
        this.key = key;
        this.uplink = uplink;
        clock = lastCounter;
    }

    /** Sends a command, at once or when a counter query has been answered. */
    public void send(String text) {
        waiting.add(text);
        if (nonce.isPresent()) {
            sendWaiting();
        } else {
            uplink.accept(SignedCommand.sign(CounterReport.query(++queries), id, key));
        }
    }

    /** Returns the bytes of a command with no nonce. */
    public byte[] signBlind(String text) {
        return sign(text, OptionalLong.empty());
    }

    /** Takes the nonce and the counter from telemetry, unless they are known. */
    public void heard(long heardNonce, long counter) {
        if (nonce.isEmpty()) {
            nonce = OptionalLong.of(heardNonce);
            // Its own last commands may still be on their way.
            floor = Long.compareUnsigned(floor - counter, Integer.MAX_VALUE) < 0 ? floor : counter;
            sendWaiting();
        }
    }

    public void heard(Ack ack) {
        ack.report().ifPresent(report -> heard(report.nonce(), report.counter()));
        long counter = ack.counter().orElse(0);
        if (ack.status() == Ack.Status.ACCEPTED && Long.compareUnsigned(counter, floor) > 0) {
            expire();
        }
    }

    /** Makes the next command ask again. */
    public void expire() {
        nonce = OptionalLong.empty();
    }

    /** The flight program has ended, and the commands that waited for its answer are lost. */
    public void disconnect() {
        expire();
        waiting.clear();
    }

    private void sendWaiting() {
        while (!waiting.isEmpty()) {
            uplink.accept(sign(waiting.remove(), nonce));
        }
    }

    private byte[] sign(String text, OptionalLong withNonce) {
        floor = UsedCounters.max(++clock, floor + 1);
        return SignedCommand.sign(new Command(floor, withNonce, Optional.empty(), text), id, key);
    }
}
