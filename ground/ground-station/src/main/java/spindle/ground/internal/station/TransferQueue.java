package spindle.ground.internal.station;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import spindle.ground.internal.command.CommandSession;
import spindle.ground.internal.command.Commander;
import spindle.ground.internal.command.FileTransfer;
import spindle.ground.internal.command.Messages;
import spindle.ground.internal.command.Transport;
import spindle.link.internal.BrokerConnection;
import spindle.link.internal.CommandKey;
import spindle.link.internal.Topic;

/**
 * Moves files up and down for the page, one at a time and on a thread of its own. A transfer waits for a pass, and goes
 * on in the next one if it is cut short. The list does not outlive the station. Any thread may call this.
 */
public final class TransferQueue {
    public static final int MOST_WAITING = 32;
    public static final long MOST_UPLOAD_BYTES = 64L << 20;

    private static final int MOST_ENDED = 50;
    private static final int MOST_IDLE_ATTEMPTS = 3;
    private static final long POLL_MILLIS = 200;
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private enum Status {
        WAITING,
        RUNNING,
        DONE,
        FAILED,
        CANCELLED
    }

    /** Its changing fields are guarded by the queue's lock. */
    private static final class Transfer {
        final long id;
        final boolean up;
        final String name;
        Path file;
        Status status = Status.WAITING;
        String reason = "";
        long bytes;
        long size;
        int idleAttempts;

        Transfer(long id, boolean up, String name, Path file) {
            this.id = id;
            this.up = up;
            this.name = name;
            this.file = file;
        }

        boolean open() {
            return status == Status.WAITING || status == Status.RUNNING;
        }

        ObjectNode toJson() {
            return Messages.object()
                    .put("id", id)
                    .put("direction", up ? "up" : "down")
                    .put("name", name)
                    .put("status", status.name().toLowerCase(Locale.ROOT))
                    .put("reason", reason)
                    .put("bytes", bytes)
                    .put("size", size);
        }
    }

    private final GroundStation.Settings settings;
    private final Transport transport;
    private final Commander commander;
    private final BooleanSupplier inPass;
    private final Path uploads;
    private final Path downloads;
    private final List<Transfer> transfers = new ArrayList<>();
    private final Thread thread = BrokerConnection.daemon("ground-files", this::run);
    private volatile @Nullable CommandSession session;
    private volatile boolean closing;
    private long lastId = System.currentTimeMillis();

    TransferQueue(GroundStation.Settings settings, Transport transport, Commander commander, BooleanSupplier inPass) {
        this.settings = settings;
        this.transport = transport;
        this.commander = commander;
        this.inPass = inPass;
        uploads = settings.folder().resolve("uploads");
        downloads = settings.folder().resolve("downloads");
    }

    /**
     * Copies the bytes to the station's folder, and queues their upload.
     *
     * @throws IllegalArgumentException if the name cannot be used on board, or the file or the queue is too long
     */
    public JsonNode upload(String name, InputStream bytes) throws IOException {
        FileTransfer.checkName(name);
        Path copy = Files.createTempFile(Files.createDirectories(uploads), "copy-", ".tmp");
        try {
            try (OutputStream out = Files.newOutputStream(copy)) {
                byte[] buffer = new byte[1 << 16];
                long total = 0;
                for (int length = bytes.read(buffer); length >= 0; length = bytes.read(buffer)) {
                    total += length;
                    checkSize(total);
                    out.write(buffer, 0, length);
                }
            }
            return add(true, name, copy, Files.size(copy));
        } catch (IOException | IllegalArgumentException e) {
            Files.deleteIfExists(copy);
            throw e;
        }
    }

    /** Throws an IllegalArgumentException if an upload is too long. */
    public static void checkSize(long bytes) {
        if (bytes > MOST_UPLOAD_BYTES) {
            throw new IllegalArgumentException("the page uploads " + (MOST_UPLOAD_BYTES >> 20)
                    + " MiB at most; use `obc file put` for a longer file");
        }
    }

    /** Queues a download into the folder {@code downloads}, where it replaces no file. */
    public JsonNode download(String name) {
        return add(false, FileTransfer.checkName(name), downloads.resolve(name), 0);
    }

    /** Stops a transfer, unless it has ended. What has crossed the link is kept, and serves a later attempt. */
    public synchronized void cancel(long id) throws IOException {
        for (Transfer transfer : transfers) {
            if (transfer.id == id && transfer.open()) {
                if (transfer.status == Status.RUNNING) {
                    thread.interrupt();
                }
                end(transfer, Status.CANCELLED, "");
            }
        }
    }

    /** Returns the file that a finished download has written. */
    public synchronized Optional<Path> downloaded(long id) {
        return transfers.stream()
                .filter(it -> it.id == id && !it.up && it.status == Status.DONE)
                .map(it -> it.file)
                .findFirst();
    }

    synchronized void writeTo(ArrayNode list) {
        transfers.forEach(transfer -> list.add(transfer.toJson()));
    }

    /** Deletes the copies that an earlier station has left, and begins. */
    void start() throws IOException {
        if (Files.isDirectory(uploads)) {
            try (DirectoryStream<Path> copies = Files.newDirectoryStream(uploads, "copy-*.tmp")) {
                for (Path copy : copies) {
                    Files.delete(copy);
                }
            }
        }
        thread.start();
    }

    void heard(Topic topic, byte[] payload) {
        CommandSession current = session;
        if (current != null) {
            current.take(topic, payload);
        }
    }

    void close() {
        closing = true;
        thread.interrupt();
    }

    private synchronized JsonNode add(boolean up, String name, Path file, long size) {
        if (transfers.stream().filter(Transfer::open).count() >= MOST_WAITING) {
            throw new IllegalArgumentException(
                    MOST_WAITING + " transfers are waiting already; cancel some, or wait for a pass");
        }
        if (transfers.size() >= MOST_WAITING + MOST_ENDED) {
            transfers.stream().filter(it -> !it.open()).findFirst().ifPresent(transfers::remove);
        }
        Transfer transfer = new Transfer(++lastId, up, name, file);
        transfer.size = size;
        transfers.add(transfer);
        return transfer.toJson();
    }

    private void run() {
        while (!closing) {
            try {
                Thread.sleep(POLL_MILLIS);
                Optional<Transfer> next = begin();
                if (next.isPresent()) {
                    attempt(next.get());
                }
            } catch (InterruptedException | IOException cancelledOrCopyLeft) {
                // A copy that cannot be deleted now goes at the station's next start.
            }
        }
    }

    private synchronized Optional<Transfer> begin() {
        Optional<Transfer> next =
                transfers.stream().filter(Transfer::open).findFirst().filter(it -> inPass.getAsBoolean());
        next.ifPresent(transfer -> transfer.status = Status.RUNNING);
        return next;
    }

    private void attempt(Transfer transfer) throws IOException, InterruptedException {
        CommandSession current = new CommandSession(
                settings.id(),
                transport,
                commander,
                TIMEOUT.plus(transport.lag().multipliedBy(2)));
        session = current;
        try {
            FileTransfer mover = new FileTransfer(
                    current, CommandKey.read(settings.keyFile()), (bytes, size) -> progress(transfer, bytes, size));
            if (transfer.up) {
                mover.put(transfer.file, transfer.name);
            } else {
                mover.get(transfer.name, freePlace(transfer));
            }
            end(transfer, Status.DONE, transfer.up ? "" : "saved as " + transfer.file);
        } catch (FileTransfer.Interrupted e) {
            end(
                    transfer,
                    stalled(transfer) ? Status.FAILED : Status.WAITING,
                    String.valueOf(e.getMessage()).replaceFirst("[;.] (Then )?run this again.*", ""));
        } catch (IOException | IllegalArgumentException e) {
            end(transfer, Status.FAILED, String.valueOf(e.getMessage()));
        } finally {
            session = null;
        }
    }

    /** A transfer that gets nowhere although the pass goes on must not hold up the others for ever. */
    private synchronized boolean stalled(Transfer transfer) {
        transfer.idleAttempts = inPass.getAsBoolean() ? transfer.idleAttempts + 1 : 0;
        return transfer.idleAttempts > MOST_IDLE_ATTEMPTS;
    }

    private synchronized Path freePlace(Transfer transfer) throws IOException {
        Files.createDirectories(downloads);
        for (int n = 2; Files.exists(transfer.file, LinkOption.NOFOLLOW_LINKS); n++) {
            transfer.file = downloads.resolve(n + "-" + transfer.name);
        }
        return transfer.file;
    }

    private synchronized void progress(Transfer transfer, long bytes, long size) {
        transfer.idleAttempts = bytes > transfer.bytes ? 0 : transfer.idleAttempts;
        transfer.bytes = bytes;
        transfer.size = size;
    }

    private synchronized void end(Transfer transfer, Status status, String reason) throws IOException {
        if (transfer.open()) {
            transfer.status = status;
            transfer.reason = reason;
        }
        if (transfer.up && !transfer.open()) {
            Files.deleteIfExists(transfer.file);
        }
    }
}
