package spindle.ground.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import spindle.link.internal.Command;
import spindle.link.internal.CommandKey;
import spindle.link.internal.SignedCommand;
import spindle.link.internal.SpacecraftId;
import spindle.link.internal.Topic;

/** Signs commands, sends them and follows their answers. It never picks a new counter, which could run one twice. */
public final class Commander {
    private static final int MOST_OPEN = 64;
    private static final long POLL_MILLIS = 20;

    /** One command, on its way or ended. */
    public final class Sent {
        private final Order order;
        private final CommandKey key;
        private final long counter;
        private final Exchange exchange;
        private final long sentNanos = System.nanoTime();
        private @Nullable Outcome outcome;

        private Sent(Order order, CommandKey key, long counter) {
            this.order = order;
            this.key = key;
            this.counter = counter;
            exchange = new Exchange(counter, order.text());
        }

        public String text() {
            return order.text();
        }

        public long counter() {
            return counter;
        }

        public boolean accepted() {
            synchronized (Commander.this) {
                return exchange.accepted();
            }
        }

        /** Returns the outcome, once there is one or the time is up. */
        public Optional<Outcome> outcome() {
            synchronized (Commander.this) {
                if (outcome == null) {
                    outcome = exchange.settled().orElse(null);
                }
                if (outcome == null
                        && System.nanoTime() - sentNanos >= order.timeout().toNanos()) {
                    outcome = exchange.giveUp(transport
                            .problem()
                            .orElse(id + " gave no result in " + order.timeout().toMillis() / 1e3 + " s"));
                }
                return Optional.ofNullable(outcome);
            }
        }

        /** Stops waiting, if there is no outcome yet. */
        public void abandon(String cause) {
            synchronized (Commander.this) {
                if (outcome().isEmpty()) {
                    outcome = exchange.giveUp(cause);
                }
            }
        }

        public Outcome await() throws InterruptedException {
            synchronized (Commander.this) {
                while (outcome().isEmpty()) {
                    Commander.this.wait(POLL_MILLIS);
                }
                return outcome().orElseThrow();
            }
        }

        private byte[] sign(OptionalLong nonce) {
            return SignedCommand.sign(new Command(counter, nonce, order.expiry(), order.text()), id, key);
        }

        private double elapsed() {
            return (System.nanoTime() - sentNanos) / 1e9;
        }
    }

    private final String id;
    private final Transport transport;
    private final List<Sent> open = new ArrayList<>();
    private long lastCounter;

    public Commander(String id, Transport transport) {
        this.id = SpacecraftId.check(id);
        this.transport = transport;
    }

    /** Throws an IllegalArgumentException unless the text is one line that fits a command, with a nonce too. */
    public static void check(Order order) {
        SignedCommand.sign(
                new Command(1, OptionalLong.of(0), order.expiry(), order.text()), "any", CommandKey.of(new byte[32]));
    }

    /** Sends a command, and returns at once. Commands leave in the order of their counters. */
    public synchronized Sent send(Order order, CommandKey key) {
        check(order);
        lastCounter = Math.max(lastCounter + 1, ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()));
        Sent sent = new Sent(order, key, order.counter().orElse(lastCounter));
        open.removeIf(each -> each.outcome().isPresent());
        try {
            if (open.size() == MOST_OPEN) {
                throw new IOException(MOST_OPEN + " commands await their results already");
            }
            transport.send(sent.sign(OptionalLong.empty()));
            open.add(sent);
        } catch (IOException e) {
            sent.outcome = new Outcome.Unanswered("not sent: " + e.getMessage());
        }
        return sent;
    }

    /** Takes any message that has come down. */
    public synchronized void heard(Topic topic, JsonNode json) {
        open.removeIf(each -> each.outcome().isPresent());
        for (Sent sent : open) {
            if (topic.equals(Topic.ACK)) {
                sent.exchange.onAck(json, sent.elapsed());
            } else if (topic.equals(Topic.HEALTH)) {
                OptionalLong nonce = sent.exchange.onHealth(json, sent.elapsed());
                if (nonce.isPresent()) {
                    sendAgain(sent, nonce);
                }
            }
        }
        notifyAll();
    }

    private void sendAgain(Sent sent, OptionalLong nonce) {
        try {
            transport.send(sent.sign(nonce));
        } catch (IOException e) {
            sent.outcome = new Outcome.Unanswered("it wants the nonce, and was not sent again: " + e.getMessage());
        }
    }
}
