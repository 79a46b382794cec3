package spindle.ground.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import spindle.link.internal.BrokerConnection;
import spindle.link.internal.Command;
import spindle.link.internal.CommandKey;
import spindle.link.internal.MqttSettings;
import spindle.link.internal.SignedCommand;
import spindle.link.internal.SpacecraftId;
import spindle.link.internal.Topic;

/** Signs a command, sends it and waits for its result. It never picks a new counter, which could run it twice. */
public final class CommandClient {
    private static final int INBOX = 256;
    private static final long POLL_MILLIS = 50;

    private static final class Message {
        final String topic;
        final byte[] payload;

        Message(String topic, byte[] payload) {
            this.topic = topic;
            this.payload = payload;
        }
    }

    private final MqttSettings settings;
    private final String id;
    private final CommandKey key;

    public CommandClient(MqttSettings settings, String id, CommandKey key) {
        this.settings = settings;
        this.id = SpacecraftId.check(id);
        this.key = key;
    }

    /**
     * Sends one command over a connection of its own.
     *
     * @param timeout bounds each step of connecting, and then the wait for the result
     * @throws IllegalArgumentException before connecting, if the text is not one line that fits in a command
     */
    public Outcome send(long counter, String text, Duration timeout) throws InterruptedException {
        // The longer form is signed first, so that text which leaves no room for a nonce is refused now.
        sign(counter, OptionalLong.of(0), text);
        Exchange exchange = new Exchange(counter, text);
        BlockingQueue<Message> inbox = new ArrayBlockingQueue<>(INBOX);
        try (BrokerConnection broker = new BrokerConnection(Json.MAX_BYTES, timeout)) {
            try {
                broker.open(settings, (topic, payload, retained) -> keep(inbox, new Message(topic, payload), retained));
                broker.subscribe(Topic.ACK.under(id));
                broker.subscribe(Topic.HEALTH.under(id));
            } catch (IOException e) {
                return new Outcome.Unanswered("not sent: cannot use the broker at " + settings.broker() + " ("
                        + e.getMessage() + "); check --broker, and that the broker runs");
            }
            long sentAt = System.nanoTime();
            publish(broker, sign(counter, OptionalLong.empty(), text));
            while (exchange.settled().isEmpty() && System.nanoTime() - sentAt < timeout.toNanos()) {
                Message message = inbox.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
                double elapsed = (System.nanoTime() - sentAt) / 1e9;
                if (message == null) {
                    if (!broker.isOpen()) {
                        throw new IOException("connection lost");
                    }
                } else if (message.topic.equals(Topic.ACK.under(id))) {
                    exchange.onAck(Json.read(message.payload), elapsed);
                } else {
                    OptionalLong nonce = exchange.onHealth(Json.read(message.payload), elapsed);
                    if (nonce.isPresent()) {
                        publish(broker, sign(counter, nonce, text));
                    }
                }
            }
            broker.disconnect();
            return exchange.settled()
                    .orElseGet(() -> exchange.giveUp(id + " gave no result in " + timeout.toMillis() / 1e3 + " s"));
        } catch (IOException e) {
            return exchange.giveUp("the connection to the broker at " + settings.broker() + " was lost");
        }
    }

    private byte[] sign(long counter, OptionalLong nonce, String text) {
        return SignedCommand.sign(new Command(counter, nonce, Optional.empty(), text), id, key);
    }

    private void publish(BrokerConnection broker, byte[] command) throws IOException {
        // Only the spacecraft's answer counts, not the broker's.
        var unused = broker.publish(Topic.CMD.under(id), command, 1, false);
    }

    /** A full inbox holds the broker back for a moment, rather than lose the answer in a flood of other acks. */
    private static void keep(BlockingQueue<Message> inbox, Message message, boolean retained) {
        try {
            // What the broker has retained is older than this command.
            var unused = retained || inbox.offer(message, 1, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
