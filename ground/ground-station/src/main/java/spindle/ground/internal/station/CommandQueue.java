package spindle.ground.internal.station;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spindle.ground.internal.archive.QueueTable;
import spindle.ground.internal.archive.QueuedCommand;
import spindle.ground.internal.archive.QueuedCommand.Status;
import spindle.ground.internal.command.Commander;
import spindle.ground.internal.command.Messages;
import spindle.ground.internal.command.Order;
import spindle.ground.internal.command.Outcome;
import spindle.link.internal.BrokerConnection;

/**
 * Keeps commands for the next pass, and sends them in order on a thread of its own, each when the one before has ended.
 * A command is marked as sent on the disk before it leaves, so that no crash can make it leave twice. Any thread may
 * call this.
 */
public final class CommandQueue {
    public static final int MOST_QUEUED = 1000;

    private static final long POLL_MILLIS = 100;
    private static final int INBOX = 1024;

    /** Signs and sends a command, as the station does any other. */
    interface Sender {
        Commander.Sent send(String text) throws IOException;
    }

    /** The command that is marked as sent. It has no exchange if it could not be handed over. */
    private static final class Current {
        final QueuedCommand command;
        Commander.@Nullable Sent exchange;
        boolean counterStored;

        Current(QueuedCommand command) {
            this.command = command;
        }
    }

    private final QueueTable table;
    private final Path keyFile;
    private final PassDetector pass;
    private final Sender sender;
    private final Consumer<String> log;
    private final BlockingQueue<JsonNode> acks = new ArrayBlockingQueue<>(INBOX);
    private final Semaphore work = new Semaphore(0);
    private final Thread thread = BrokerConnection.daemon("ground-queue", this::run);
    /** Starts anywhere, so that a page which outlives the station sees a change. */
    private final AtomicLong revision = new AtomicLong(System.currentTimeMillis());

    private volatile boolean closing;
    private volatile boolean wentOffline;
    private volatile @Nullable String obstacle;
    private @Nullable Current current;

    /** Opens the queue in an archive. The log gets a line for each command that ends in any way but done. */
    CommandQueue(GroundStation.Settings settings, PassDetector pass, Sender sender, Consumer<String> log)
            throws IOException {
        this.keyFile = settings.keyFile();
        this.pass = pass;
        this.sender = sender;
        this.log = log;
        table = new QueueTable(settings.folder());
        try {
            for (QueuedCommand command : table.first(Status.SENT, Integer.MAX_VALUE)) {
                end(command, Status.UNKNOWN, "the station ended; it may or may not have run, so check the telemetry");
            }
        } catch (IOException e) {
            table.close();
            throw e;
        }
    }

    /**
     * Adds a command at the end, and returns once it is on the disk. Returns nothing if the queue is full.
     *
     * @throws IllegalArgumentException if the text is not one line that fits in a command, or the expiry has passed
     */
    public synchronized Optional<QueuedCommand> add(String text, Optional<Instant> expires) throws IOException {
        Commander.check(new Order(text, Duration.ZERO));
        Instant now = Instant.now();
        if (expires.filter(now::isAfter).isPresent()) {
            throw new IllegalArgumentException(
                    "the expiry " + expires.get() + " has passed; the station's clock says " + now);
        }
        if (table.count(Status.QUEUED) >= MOST_QUEUED) {
            return Optional.empty();
        }
        QueuedCommand added = table.add(text, now, expires);
        revision.incrementAndGet();
        work.release();
        return Optional.of(added);
    }

    /** Cancels a command if it is still queued. Returns it as it then stands, or nothing if there is none. */
    public synchronized Optional<QueuedCommand> cancel(long id) throws IOException {
        Optional<QueuedCommand> command = table.find(id).filter(found -> found.status() == Status.QUEUED);
        if (command.isPresent()) {
            end(command.get(), Status.CANCELLED, "");
        }
        return table.find(id);
    }

    /** Returns every command that has not ended, and the last so many that have, oldest first. */
    public synchronized List<QueuedCommand> list(int mostEnded) throws IOException {
        return table.list(mostEnded);
    }

    /** Returns a number that changes whenever the list does, and why the first queued command is waiting. */
    public ObjectNode summary() {
        return Messages.object().put("revision", revision.get()).put("waiting", obstacle);
    }

    void start() {
        thread.start();
    }

    /** Takes the broker's word on the spacecraft. This and the other two do not wait for the disk. */
    void heardStatus(boolean online) {
        pass.heard(online);
        if (!online) {
            wentOffline = true;
        }
    }

    void heardTelemetry() {
        pass.heard(true);
    }

    void heardAck(JsonNode ack) {
        pass.heard(true);
        // An answer that finds no room can only leave an unknown outcome unknown.
        acks.offer(ack);
        work.release();
    }

    /** Records what is known of the command under way, and ends. */
    void close() throws InterruptedException {
        closing = true;
        work.release();
        thread.join();
    }

    private void run() {
        try {
            for (boolean last = false; !last; ) {
                var unused = work.tryAcquire(POLL_MILLIS, TimeUnit.MILLISECONDS);
                work.drainPermits();
                last = closing;
                try {
                    step(last);
                } catch (IOException e) {
                    String problem = String.valueOf(e.getMessage());
                    if (!problem.equals(obstacle)) {
                        log.accept("the command queue waits: " + problem);
                    }
                    obstacle = problem;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            synchronized (this) {
                table.close();
            }
        }
    }

    private synchronized void step(boolean last) throws IOException {
        // Taken first, so that an answer which just missed its command's time-out finds the command unknown.
        List<JsonNode> answers = new ArrayList<>();
        acks.drainTo(answers);
        if (current != null && follow(current, last)) {
            current = null;
        }
        for (JsonNode answer : answers) {
            takeLateAnswer(answer);
        }
        for (QueuedCommand command : table.overdue(Instant.now())) {
            end(
                    command,
                    Status.EXPIRED,
                    "it was not sent by " + command.expires().orElseThrow());
        }
        if (current == null && !last) {
            sendNext();
        }
    }

    private void sendNext() throws IOException {
        QueuedCommand next = table.first(Status.QUEUED, 1).stream().findFirst().orElse(null);
        wentOffline = false;
        obstacle = next == null ? null : pass.obstacle(next.text(), keyFile).orElse(null);
        if (next != null && obstacle == null) {
            mark(next, Status.SENT, "");
            Current sending = new Current(next);
            current = sending;
            sending.exchange = sender.send(next.text());
            storeCounter(sending, sending.exchange);
        }
    }

    /** Returns whether the command has ended, or is back in the queue. */
    private boolean follow(Current sending, boolean last) throws IOException {
        Commander.Sent exchange = sending.exchange;
        if (exchange != null) {
            if (last || wentOffline) {
                exchange.abandon(last ? "the station ended" : "the pass ended");
            }
            Optional<Outcome> outcome = exchange.outcome();
            storeCounter(sending, exchange);
            if (outcome.isEmpty()) {
                return false;
            }
            if (exchange.left()) {
                Outcome known = outcome.get();
                end(
                        sending.command,
                        known instanceof Outcome.Answered ? Status.of(known.status()) : Status.UNKNOWN,
                        known.words());
                return true;
            }
        }
        mark(sending.command, Status.QUEUED, "");
        return true;
    }

    private void storeCounter(Current sending, Commander.Sent exchange) throws IOException {
        if (!sending.counterStored && exchange.left()) {
            table.setCounter(sending.command.id(), exchange.counter());
            sending.counterStored = true;
        }
    }

    /** The spacecraft keeps its answers over an outage, so the next pass may tell what became of a command. */
    private void takeLateAnswer(JsonNode ack) throws IOException {
        Optional<QueuedCommand> command =
                table.unknown(ack.path("counter").asText(), ack.path("command").asText());
        if (command.isPresent()) {
            Optional<Outcome> outcome = Outcome.settledBy(ack, command.get().text());
            if (outcome.isPresent()) {
                end(
                        command.get(),
                        Status.of(outcome.get().status()),
                        outcome.get().words());
            }
        }
    }

    private void end(QueuedCommand command, Status status, String reason) throws IOException {
        mark(command, status, reason);
        if (status != Status.DONE) {
            log.accept(Messages.printable("queued command " + command.id() + " (" + command.text() + "): "
                    + status.word() + (reason.isEmpty() ? "" : ": " + reason)));
        }
    }

    private void mark(QueuedCommand command, Status status, String reason) throws IOException {
        table.setStatus(command.id(), status, reason);
        revision.incrementAndGet();
    }
}
