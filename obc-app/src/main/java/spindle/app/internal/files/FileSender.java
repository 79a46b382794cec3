package spindle.app.internal.files;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleSupplier;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.port.Downlink;
import spindle.app.internal.runtime.TokenBucket;
import spindle.link.internal.FilePiece;
import spindle.link.internal.FileReceipt;
import spindle.link.internal.Topic;
import spindle.scheduler.TaskContext;
import spindle.scheduler.Timer;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.CommandType;
import spindle.telemetry.internal.JsonForms;

/** Sends spans of one file down in checksummed pieces, no faster than the link takes them. */
final class FileSender {
    /** In place of a piece's size, this asks for pieces in Base64. */
    static final int AS_JSON = 0;

    private static final int JSON_PIECE = 2048;
    private static final int WINDOW = 8;
    private static final long POLL_NANOS = 50_000_000;

    private static final class Transfer {
        final String name;
        final int pieceBytes;
        final Deque<FileReceipt.Span> left = new ArrayDeque<>();
        final CommandType.Ending ending;
        long end;
        boolean reading;

        Transfer(String name, int pieceBytes, CommandType.Ending ending) {
            this.name = name;
            this.pieceBytes = pieceBytes;
            this.ending = ending;
        }
    }

    private final TaskContext task;
    private final FileTask files;
    private final DoubleSupplier perSecond;
    private final Downlink downlink;
    private final Timer poll;
    private final TokenBucket pace = new TokenBucket(WINDOW);
    private @Nullable Transfer transfer;

    FileSender(TaskContext task, FileTask files, DoubleSupplier perSecond, Downlink downlink) {
        this.task = task;
        this.files = files;
        this.perSecond = perSecond;
        this.downlink = downlink;
        poll = task.timer();
    }

    void begin(String name, List<FileReceipt.Span> spans, int pieceBytes, CommandType.Ending ending)
            throws CommandRefusal {
        files.begin(store -> store.size(name), ending, size -> {
            end(false, "a newer request replaced this one");
            Transfer next = new Transfer(name, pieceBytes, ending);
            for (FileReceipt.Span span : spans) {
                next.end = Math.min(size, span.to());
                if (span.from() < next.end) {
                    next.left.add(new FileReceipt.Span(span.from(), next.end));
                }
            }
            transfer = next;
            task.wake();
        });
    }

    void step() {
        Transfer now = transfer;
        if (now == null || now.reading) {
            return;
        }
        OptionalInt queued = downlink.waiting(now.pieceBytes == AS_JSON ? Topic.FILE : Topic.PIECE);
        if (queued.isEmpty()) {
            end(false, "the link is down; ask again for what is missing");
        } else if (now.left.isEmpty() && queued.getAsInt() == 0) {
            end(true, "at " + now.end);
        } else if (!now.left.isEmpty()
                && queued.getAsInt() < WINDOW
                && pace.ready(perSecond.getAsDouble(), task.nanos())) {
            pace.take(perSecond.getAsDouble(), task.nanos());
            FileReceipt.Span span = now.left.remove();
            int length =
                    (int) Math.min(now.pieceBytes == AS_JSON ? JSON_PIECE : now.pieceBytes, span.to() - span.from());
            if (span.from() + length < span.to()) {
                now.left.addFirst(new FileReceipt.Span(span.from() + length, span.to()));
            }
            read(now, span.from(), length);
        } else {
            poll.start(POLL_NANOS);
        }
    }

    private void read(Transfer of, long offset, int length) {
        of.reading = true;
        CommandType.Ending failure = (done, why) -> {
            if (of == transfer) {
                end(false, why);
            }
        };
        files.then(store -> store.piece(of.name, offset, length), failure, data -> {
            if (data.length < length) {
                failure.end(false, of.name + " has become shorter");
                return;
            }
            send(of, offset, data);
            of.reading = false;
            // The link must have counted this piece before the next step asks how many it holds.
            if (of.left.isEmpty()) {
                poll.start(POLL_NANOS);
            } else {
                task.wake();
            }
        });
    }

    private void send(Transfer of, long offset, byte[] data) {
        if (of.pieceBytes != AS_JSON) {
            downlink.send(Topic.PIECE, new FilePiece(offset, ByteBuffer.wrap(data)).bytes(of.name));
            return;
        }
        CRC32 crc = new CRC32();
        crc.update(data);
        downlink.send(
                Topic.FILE,
                JsonForms.object(
                        "name",
                        of.name,
                        "offset",
                        offset,
                        "data",
                        Base64.getEncoder().encodeToString(data),
                        "crc32",
                        crc.getValue()));
    }

    private void end(boolean done, String words) {
        Transfer ended = transfer;
        transfer = null;
        if (ended != null) {
            ended.ending.end(done, words);
        }
    }
}
