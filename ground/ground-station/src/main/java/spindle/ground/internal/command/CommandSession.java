package spindle.ground.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import spindle.link.internal.CommandKey;
import spindle.link.internal.Expiry;
import spindle.link.internal.FileChunk;
import spindle.link.internal.Topic;

/** A short spell of commanding, for a program that does one job and ends. */
public final class CommandSession implements AutoCloseable {
    private static final int INBOX = 1024;
    /* A lag is nearly four frames, and a file has at least one in eight. */
    private static final int BYTES_A_LAG = 256;

    private final Transport transport;
    private final Commander commander;
    private final Duration timeout;
    private final String id;
    private final BlockingQueue<byte[]> binaryPieces = new ArrayBlockingQueue<>(INBOX);
    private final BlockingQueue<byte[]> receipts = new ArrayBlockingQueue<>(INBOX);
    private final BlockingQueue<JsonNode> pieces = new ArrayBlockingQueue<>(INBOX);
    private final CompletableFuture<JsonNode> health = new CompletableFuture<>();

    /** Starts the transport, and closes it in the end. The timeout is that of each wait. */
    public CommandSession(String id, Transport transport, Duration timeout) {
        this(id, transport, timeout, timeout.dividedBy(2));
    }

    /** The same, with the part of the timeout for which a command waits for the answer to a counter query. */
    public CommandSession(String id, Transport transport, Duration timeout, Duration queryTimeout) {
        this(id, transport, new Commander(id, transport, queryTimeout), timeout);
        transport.start((topic, payload) -> commander.heard(topic, take(topic, payload)));
    }

    /** Shares a station's transport and commander. The station passes each message to {@link #take}, and does not close this. */
    public CommandSession(String id, Transport transport, Commander commander, Duration timeout) {
        this.transport = transport;
        this.timeout = timeout;
        this.id = id;
        this.commander = commander;
    }

    public Commander commander() {
        return commander;
    }

    /** Sends a command, and waits for its outcome. */
    public Outcome run(String text, CommandKey key) throws InterruptedException {
        return send(text, key).await();
    }

    Commander.Sent send(String text, CommandKey key) {
        return commander.send(new Order(text, timeout), key);
    }

    /** Returns whether the way is a radio's, where each piece of a file takes seconds and may be lost. */
    boolean slow() {
        return transport.lossy();
    }

    /** Runs a command that ends only when so many bytes have come down, which takes a radio minutes. */
    Outcome run(String text, CommandKey key, long bytesDown) throws InterruptedException {
        Duration patience = timeout.plus(transport.lag().multipliedBy(bytesDown / BYTES_A_LAG));
        return commander.send(new Order(text, patience), key).await();
    }

    /** Returns the spacecraft's time so many seconds after its first health record, if one comes. */
    public Optional<Expiry> after(double seconds) throws InterruptedException {
        try {
            JsonNode record = health.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
            return Optional.of(new Expiry(record.path("epoch").asLong(), (long)
                    Math.ceil(record.path("seconds").asDouble() + seconds)));
        } catch (ExecutionException | TimeoutException e) {
            return Optional.empty();
        }
    }

    /** Returns the next piece of any file, or null if none comes in time. */
    @Nullable
    JsonNode piece() throws InterruptedException {
        return pieces.poll(timeout.toMillis(), TimeUnit.MILLISECONDS);
    }

    Duration timeout() {
        return timeout;
    }

    Duration lag() {
        return transport.lag();
    }

    /** Returns the next binary piece of any file, or null if none comes in so many milliseconds. */
    byte @Nullable [] binaryPiece(long millis) throws InterruptedException {
        return binaryPieces.poll(millis, TimeUnit.MILLISECONDS);
    }

    /** The same for the next receipt of any upload. */
    byte @Nullable [] receipt(long millis) throws InterruptedException {
        return receipts.poll(millis, TimeUnit.MILLISECONDS);
    }

    void send(FileChunk chunk, CommandKey key) throws IOException {
        transport.send(chunk.sign(id, key));
    }

    /** Waits for a lost transport to come back, for as long as the timeout. */
    void awaitTransport() throws InterruptedException {
        long began = System.nanoTime();
        while (transport.problem().isPresent() && System.nanoTime() - began < timeout.toNanos()) {
            Thread.sleep(50);
        }
    }

    @Override
    public void close() {
        transport.close();
    }

    /** Keeps a message if a transfer may want it, and returns it as JSON, or as a missing node if it is binary. */
    public JsonNode take(Topic topic, byte[] payload) {
        if (topic.equals(Topic.PIECE) || topic.equals(Topic.RECEIPT)) {
            // What finds no room is asked for again.
            (topic.equals(Topic.PIECE) ? binaryPieces : receipts).offer(payload);
            return MissingNode.getInstance();
        }
        JsonNode json = Messages.read(payload);
        if (topic.equals(Topic.FILE)) {
            // A piece that finds no room is asked for again.
            pieces.offer(json);
        } else if (topic.equals(Topic.HEALTH) && json.path("seconds").isNumber()) {
            health.complete(json);
        }
        return json;
    }
}
