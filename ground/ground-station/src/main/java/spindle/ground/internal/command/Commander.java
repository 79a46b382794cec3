package spindle.ground.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import spindle.link.internal.Command;
import spindle.link.internal.CommandKey;
import spindle.link.internal.SignedCommand;
import spindle.link.internal.SpacecraftId;
import spindle.link.internal.Topic;

/**
 * Signs commands, sends them and follows their answers. It asks for the counter and the nonce first, and then signs each
 * command exactly once, so that no answer, true or false, can make one run twice.
 */
public final class Commander {
    private static final int MOST_OPEN = 256;
    /** Each command has two answers, and the spacecraft holds only 256 of them. */
    private static final int MOST_UNDER_WAY = 64;

    private static final long POLL_MILLIS = 20;

    /** One command: waiting for the counter, on its way, or ended. Its sender must wait for it or poll its outcome. */
    public final class Sent {
        private final Order order;
        private final CommandKey key;
        private final long beganNanos = System.nanoTime();
        private long counter;
        private boolean left;
        private @Nullable Exchange exchange;
        private @Nullable Outcome outcome;

        private Sent(Order order, CommandKey key) {
            this.order = order;
            this.key = key;
            counter = order.counter().orElseGet(Commander::clockMicros);
        }

        public String text() {
            return order.text();
        }

        /** Returns the counter, which may still rise until the command has left. */
        public long counter() {
            synchronized (Commander.this) {
                return counter;
            }
        }

        /** Returns whether the transport has taken the command. One that has ended without this cannot have run. */
        public boolean left() {
            synchronized (Commander.this) {
                return left;
            }
        }

        public boolean accepted() {
            synchronized (Commander.this) {
                return exchange != null && exchange.accepted();
            }
        }

        /** Returns the outcome, once there is one or the time is up. */
        public Optional<Outcome> outcome() {
            synchronized (Commander.this) {
                sendWaiting();
                if (outcome == null && exchange != null) {
                    outcome = exchange.settled().orElse(null);
                }
                if (System.nanoTime() - beganNanos >= order.timeout().toNanos()) {
                    end(transport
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
                    end(cause);
                }
            }
        }

        /** Waits until the command has left or has ended, and returns its counter. */
        public long awaitCounter() throws InterruptedException {
            synchronized (Commander.this) {
                while (outcome().isEmpty() && exchange == null) {
                    Commander.this.wait(POLL_MILLIS);
                }
                return counter;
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

        private boolean underWay() {
            return outcome == null && exchange != null && exchange.settled().isEmpty();
        }

        private void end(String cause) {
            if (outcome == null) {
                outcome = exchange == null ? new Outcome.Unanswered("not sent: " + cause) : exchange.giveUp(cause);
            }
        }
    }

    private final String id;
    private final Transport transport;
    private final long queryNanos;
    private final CounterTracker tracker;
    private final List<Sent> open = new ArrayList<>();
    private final Deque<Sent> waiting = new ArrayDeque<>();
    private boolean sending;

    /** A command waits for the answer to a counter query for so long, and then goes blind. Zero sends no query. */
    public Commander(String id, Transport transport, Duration queryTimeout) {
        this.id = SpacecraftId.check(id);
        this.transport = transport;
        queryNanos = queryTimeout.toNanos();
        tracker = new CounterTracker(transport.lag());
    }

    /** Throws an IllegalArgumentException unless the text is one line that fits a command, with a nonce too. */
    public static void check(Order order) {
        SignedCommand.sign(
                new Command(1, OptionalLong.of(0), order.expiry(), order.text()), "any", CommandKey.of(new byte[32]));
    }

    /** Takes a command to send, and returns at once. Commands leave in the order in which they are given. */
    public synchronized Sent send(Order order, CommandKey key) {
        check(order);
        Sent sent = new Sent(order, key);
        List.copyOf(open).stream().filter(each -> each.outcome().isPresent()).forEach(open::remove);
        if (open.size() == MOST_OPEN) {
            sent.end(MOST_OPEN + " commands await their results already");
        } else {
            open.add(sent);
            waiting.add(sent);
            sendWaiting();
        }
        return sent;
    }

    /**
     * Returns whether the spacecraft has just answered this station, which shows that the link works both ways. If it
     * has not, this sends the counter query for a command, when one is due.
     */
    public synchronized boolean checkContact(String command, CommandKey key) throws IOException {
        if (!tracker.current(System.nanoTime()) && transport.hasRoom()) {
            query(command, key, System.nanoTime());
        }
        return tracker.current(System.nanoTime());
    }

    /** Takes any message that has come down. */
    public synchronized void heard(Topic topic, JsonNode json) {
        long now = System.nanoTime();
        if (topic.equals(Topic.ACK)) {
            boolean own = false;
            for (Sent sent : open) {
                own |= sent.exchange != null && sent.exchange.onAck(json);
            }
            tracker.onAck(json, own, now);
        } else if (topic.equals(Topic.HEALTH)) {
            tracker.onHealth(json, now);
        } else if (topic.equals(Topic.STATUS)) {
            tracker.expire();
        }
        sendWaiting();
        notifyAll();
    }

    private void sendWaiting() {
        // A transport may hand over an answer before its send has returned.
        if (sending) {
            return;
        }
        sending = true;
        try {
            for (Sent next = waiting.peek(); next != null; next = waiting.peek()) {
                try {
                    if (next.outcome == null && !trySend(next)) {
                        return;
                    }
                } catch (IOException e) {
                    next.outcome = new Outcome.Unanswered("not sent: " + e.getMessage());
                }
                waiting.remove();
            }
        } finally {
            sending = false;
        }
    }

    /** Returns whether the command has left. */
    private boolean trySend(Sent sent) throws IOException {
        if (!transport.hasRoom() || open.stream().filter(Sent::underWay).count() >= MOST_UNDER_WAY) {
            return false;
        }
        long now = System.nanoTime();
        boolean ready = tracker.known(now) || tracker.healthServes(clockMicros(), now);
        if (!ready && transport.answersExpected() && now - sent.beganNanos < queryNanos) {
            query(sent.text(), sent.key, now);
            return false;
        }
        sent.counter = sent.order.counter().orElseGet(() -> tracker.nextCounter(clockMicros(), now));
        OptionalLong nonce = tracker.nonce(now);
        sent.exchange = new Exchange(sent.counter, sent.text());
        transport.send(
                SignedCommand.sign(new Command(sent.counter, nonce, sent.order.expiry(), sent.text()), id, sent.key));
        sent.left = true;
        return true;
    }

    private void query(String command, CommandKey key, long nanos) throws IOException {
        Optional<Command> query = tracker.query(command, key, nanos);
        if (query.isPresent()) {
            transport.send(SignedCommand.sign(query.get(), id, key));
        }
    }

    private static long clockMicros() {
        return ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
    }
}
