package spindle.flatsat.internal.scenario;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import spindle.flatsat.internal.bench.Fault;
import spindle.flatsat.internal.bench.FaultCatalogue;
import spindle.flatsat.internal.uplink.SimulatedCommander;
import spindle.link.internal.Ack;
import spindle.link.internal.Command;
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
    private final SimulatedCommander commander;
    private @Nullable Predicate<byte[]> uplink;
    private boolean taken;
    private BiConsumer<Topic, byte[]> listener = (topic, payload) -> {};
    private boolean down;

    Ground(String id, CommandKey key, long lastCounter) {
        this.id = id;
        this.key = key;
        commander = new SimulatedCommander(id, key, lastCounter, this::transmit);
    }

    void offer(FaultCatalogue faults) {
        faults.add("link-down", "", words -> new Fault(() -> down = true, () -> down = false));
        faults.add("replay", "", words -> Fault.once(this::replay));
    }

    /** Sends the last commands again. */
    void replay() {
        List.copyOf(sent).forEach(this::deliver);
    }

    /** Makes the next command ask for the nonce and the counter. */
    void forgetNonce() {
        commander.expire();
    }

    /** Names who hears each message that reaches the ground. */
    void listen(BiConsumer<Topic, byte[]> hearer) {
        listener = hearer;
    }

    /** The way up says whether it has taken a command. It is null while no flight program runs. */
    void connect(@Nullable Predicate<byte[]> commands) {
        uplink = commands;
        commander.disconnect();
    }

    /** Returns whether the command reached a flight program. */
    boolean send(String text) {
        if (uplink == null || down) {
            return false;
        }
        taken = true;
        commander.send(text);
        return taken;
    }

    /** Sends a command with no nonce, which only the stored counter keeps a replay from running again. */
    boolean sendBlind(String text) {
        transmit(commander.signBlind(text));
        return taken;
    }

    /** The same, from another station whose clock gives this counter. */
    void sendBlind(String text, long counter) {
        transmit(SignedCommand.sign(new Command(counter, OptionalLong.empty(), Optional.empty(), text), id, key));
    }

    /** Returns the bytes of the next command, for another way up. */
    byte[] sign(String text) {
        return commander.signBlind(text);
    }

    /** Throws an IllegalArgumentException if the text cannot be a command. */
    void check(String text) {
        SignedCommand.sign(new Command(1, OptionalLong.of(0), Optional.empty(), text), id, key);
    }

    void heard(Sample sample) {
        Object nonce = null;
        Object counter = null;
        for (int i = 0; i < sample.channels().size(); i++) {
            String name = sample.channels().get(i).name();
            nonce = name.equals("command.nonce") ? sample.values().get(i) : nonce;
            counter = name.equals("command.counter") ? sample.values().get(i) : counter;
        }
        if (nonce instanceof String digits && counter instanceof Long last) {
            commander.heard(HexFormat.fromHexDigitsToLong(digits), last);
        }
    }

    void heard(Ack ack) {
        commander.heard(ack);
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

    private void transmit(byte[] bytes) {
        taken = deliver(bytes);
        if (taken) {
            sent.add(bytes);
        }
        if (sent.size() > REPLAYED) {
            sent.remove();
        }
    }

    /** Returns whether the bytes reached a flight program. */
    boolean deliver(byte[] bytes) {
        return uplink != null && !down && uplink.test(bytes);
    }
}
