package spindle.app.internal.files;

import java.util.Base64;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.runtime.TokenBucket;
import spindle.scheduler.TaskContext;
import spindle.scheduler.Timer;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.CommandType;
import spindle.telemetry.internal.JsonForms;

/** Sends a span of one file down in checksummed pieces, no faster than the link takes them. */
final class FileSender {
    private static final int PIECE = 2048;
    private static final int WINDOW = 8;
    private static final long POLL_NANOS = 50_000_000;

    private static final class Transfer {
        final String name;
        final long end;
        final CommandType.Ending ending;
        long at;
        boolean reading;

        Transfer(String name, long at, long end, CommandType.Ending ending) {
            this.name = name;
            this.at = at;
            this.end = end;
            this.ending = ending;
        }
    }

    private final TaskContext task;
    private final FileTask files;
    private final DoubleSupplier perSecond;
    private final Supplier<OptionalInt> waiting;
    private final Consumer<Map<String, @Nullable Object>> down;
    private final Timer poll;
    private final TokenBucket pace = new TokenBucket(WINDOW);
    private @Nullable Transfer transfer;

    FileSender(
            TaskContext task,
            FileTask files,
            DoubleSupplier perSecond,
            Supplier<OptionalInt> waiting,
            Consumer<Map<String, @Nullable Object>> down) {
        this.task = task;
        this.files = files;
        this.perSecond = perSecond;
        this.waiting = waiting;
        this.down = down;
        poll = task.timer();
    }

    void begin(String name, long offset, long length, CommandType.Ending ending) throws CommandRefusal {
        files.begin(store -> store.size(name), ending, size -> {
            end(false, "another request took its place");
            long first = Math.min(offset, size);
            transfer = new Transfer(name, first, first + Math.min(length, size - first), ending);
            task.wake();
        });
    }

    void step() {
        Transfer now = transfer;
        if (now == null || now.reading) {
            return;
        }
        OptionalInt queued = waiting.get();
        if (queued.isEmpty()) {
            end(false, "the link is down; ask again for what is missing");
        } else if (now.at == now.end && queued.getAsInt() == 0) {
            end(true, "at " + now.end);
        } else if (now.at < now.end
                && queued.getAsInt() < WINDOW
                && pace.ready(perSecond.getAsDouble(), task.nanos())) {
            pace.take(perSecond.getAsDouble(), task.nanos());
            read(now, now.at, (int) Math.min(PIECE, now.end - now.at));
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
            CRC32 crc = new CRC32();
            crc.update(data);
            down.accept(JsonForms.object(
                    "name",
                    of.name,
                    "offset",
                    offset,
                    "data",
                    Base64.getEncoder().encodeToString(data),
                    "crc32",
                    crc.getValue()));
            of.at += length;
            of.reading = false;
            task.wake();
        });
    }

    private void end(boolean done, String words) {
        Transfer ended = transfer;
        transfer = null;
        if (ended != null) {
            ended.ending.end(done, words);
        }
    }
}
