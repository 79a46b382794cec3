package spindle.flatsat.internal.scenario;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spindle.flatsat.internal.bench.Fault;
import spindle.flatsat.internal.bench.FaultCatalogue;
import spindle.link.internal.Ack;
import spindle.link.internal.Command;
import spindle.link.internal.CommandGate;
import spindle.link.internal.CommandKey;
import spindle.link.internal.GroundLink;
import spindle.link.internal.SignedCommand;
import spindle.link.internal.Topic;
import spindle.telemetry.internal.Sample;

/** The ground of a scenario. Its commands are signed, and enter as they would from a broker. */
final class Ground implements GroundLink {
    private static final int REPLAYED = 30;

    private final String id;
    private final CommandKey key;
    private final Deque<byte[]> sent = new ArrayDeque<>();
    private final Map<Long, String> unanswered = new HashMap<>();
    private @Nullable Consumer<byte[]> uplink;
    private OptionalLong nonce = OptionalLong.empty();
    private BiConsumer<Topic, byte[]> listener = (topic, payload) -> {};
    private long counter;
    private boolean down;

    Ground(String id, CommandKey key, long lastCounter) {
        this.id = id;
        this.key = key;
        counter = lastCounter;
    }

    void offer(FaultCatalogue faults) {
        faults.add("link-down", "", words -> new Fault(() -> down = true, () -> down = false));
        faults.add("replay", "", words -> Fault.once(() -> List.copyOf(sent).forEach(this::deliver)));
    }

    /** Names who hears each message that reaches the ground. */
    void listen(BiConsumer<Topic, byte[]> hearer) {
        listener = hearer;
    }

    /** Null while no flight program runs. */
    void connect(@Nullable Consumer<byte[]> commands) {
        uplink = commands;
        nonce = OptionalLong.empty();
        unanswered.clear();
    }

    /** Returns whether the command reached a flight program. */
    boolean send(String text) {
        unanswered.put(++counter, text);
        return send(counter, OptionalLong.empty(), text);
    }

    /** Returns the bytes of the next command, for another way up. */
    byte[] sign(String text) {
        return SignedCommand.sign(new Command(++counter, OptionalLong.empty(), Optional.empty(), text), id, key);
    }

    /** Throws an IllegalArgumentException if the text cannot be a command. */
    void check(String text) {
        SignedCommand.sign(new Command(1, OptionalLong.of(0), Optional.empty(), text), id, key);
    }

    void heard(Sample sample) {
        for (int i = 0; nonce.isEmpty() && i < sample.channels().size(); i++) {
            if (sample.channels().get(i).name().equals("command.nonce")) {
                nonce = OptionalLong.of(HexFormat.fromHexDigitsToLong(
                        String.valueOf(sample.values().get(i))));
            }
        }
    }

    /** As {@code obc cmd} does, it sends a command again with the nonce when it is asked for that. */
    void heard(Ack ack) {
        String text =
                ack.counter().isPresent() ? unanswered.remove(ack.counter().getAsLong()) : null;
        if (text != null && nonce.isPresent() && String.valueOf(ack.reason()).startsWith(CommandGate.NONCE_REQUIRED)) {
            send(ack.counter().getAsLong(), nonce, text);
        }
    }

    @Override
    public boolean connected() {
        return !down;
    }

    @Override
    public boolean offer(Topic topic, byte[] payload) {
        if (!down) {
            listener.accept(topic, payload);
        }
        return !down;
    }

    @Override
    public int waiting(Topic topic) {
        return 0;
    }

    @Override
    public long dropped() {
        return 0;
    }

    @Override
    public Optional<String> problem() {
        return down ? Optional.of("the simulated link is down") : Optional.empty();
    }

    @Override
    public void mute(boolean muted) {}

    private boolean send(long number, OptionalLong withNonce, String text) {
        byte[] bytes = SignedCommand.sign(new Command(number, withNonce, Optional.empty(), text), id, key);
        boolean arrived = deliver(bytes);
        if (arrived) {
            sent.add(bytes);
        }
        if (sent.size() > REPLAYED) {
            sent.remove();
        }
        return arrived;
    }

    /** Returns whether the bytes reached a flight program. */
    boolean deliver(byte[] bytes) {
        if (uplink != null && !down) {
            uplink.accept(bytes);
        }
        return uplink != null && !down;
    }
}
