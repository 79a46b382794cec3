package spindle.flatsat.link;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import spindle.ground.internal.command.Messages;
import spindle.ground.internal.command.Transport;
import spindle.link.internal.GroundLink;
import spindle.link.internal.Topic;

/** Both ends of a link with no broker, which records all that crosses it. */
class DirectLink implements GroundLink, Transport {
    final List<byte[]> sent = new CopyOnWriteArrayList<>();
    volatile Consumer<byte[]> beforeUplink = bytes -> {};

    private final List<Map.Entry<Topic, byte[]>> heard = new CopyOnWriteArrayList<>();
    private volatile Consumer<byte[]> uplink = bytes -> {};
    private volatile Listener downlink = (topic, payload) -> {};

    GroundLink open(byte[] dictionary, Consumer<byte[]> commands) {
        uplink = commands;
        return this;
    }

    List<JsonNode> heard(Topic topic) {
        return heard.stream()
                .filter(message -> message.getKey().equals(topic))
                .map(message -> Messages.read(message.getValue()))
                .toList();
    }

    void deliver(byte[] command) {
        uplink.accept(command);
    }

    @Override
    public boolean offer(Topic topic, byte[] payload) {
        heard.add(Map.entry(topic, payload));
        downlink.heard(topic, payload);
        return true;
    }

    @Override
    public void send(byte[] command) {
        sent.add(command);
        beforeUplink.accept(command);
        deliver(command);
    }

    @Override
    public void start(Listener listener) {
        downlink = listener;
    }

    @Override
    public boolean connected() {
        return true;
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
        return Optional.empty();
    }

    @Override
    public void mute(boolean muted) {}

    @Override
    public void close() {}
}
