package spindle.app.internal.files;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import spindle.app.internal.port.Downlink;
import spindle.link.internal.FileChunk;
import spindle.link.internal.FileReceipt;
import spindle.link.internal.ReorderBuffer;
import spindle.link.internal.Topic;
import spindle.scheduler.MessageQueue;
import spindle.scheduler.TaskContext;

/** Puts the chunks of uploads in order, has them written, and tells the ground which have arrived. */
final class FileReceiver {
    private static final int QUEUE = 512;
    private static final int MOST_UPLOADS = 4;
    private static final int MOST_SPANS = 64;

    private static final class Upload {
        final String name;
        final ReorderBuffer buffer;
        long stored;
        boolean writing;
        int serial;

        Upload(String name, long stored) {
            this.name = name;
            this.stored = stored;
            buffer = new ReorderBuffer(stored);
        }
    }

    private final TaskContext task;
    private final FileTask files;
    private final Downlink downlink;
    private final MessageQueue<FileChunk> chunks;
    private final Map<Integer, Upload> uploads = new LinkedHashMap<>();

    FileReceiver(TaskContext task, FileTask files, Downlink downlink) {
        this.task = task;
        this.files = files;
        this.downlink = downlink;
        chunks = task.queue(QUEUE, MessageQueue.WhenFull.DROP_NEWEST);
    }

    /** Any thread may call this. A chunk that finds no room is sent again, like one that was lost. */
    void offer(FileChunk chunk) {
        chunks.offer(chunk);
    }

    /** Takes chunks for an upload of which so much is on the disk. The oldest open upload makes way for it. */
    void open(String name, long size, String sha256, long stored) {
        uploads.values().removeIf(other -> other.name.equals(name));
        if (uploads.size() == MOST_UPLOADS) {
            uploads.remove(uploads.keySet().iterator().next());
        }
        uploads.put(FileChunk.transferOf(name, size, sha256), new Upload(name, stored));
    }

    void step() {
        FileChunk chunk = chunks.poll();
        if (chunk == null) {
            return;
        }
        task.wake();
        Upload upload = uploads.get(chunk.transfer());
        if (upload == null) {
            if (chunk.serial() != 0) {
                downlink.send(
                        Topic.RECEIPT,
                        new FileReceipt(chunk.serial(), chunk.transfer(), FileReceipt.UNKNOWN, List.of()).bytes());
            }
            return;
        }
        upload.buffer.add(chunk.offset(), chunk.data());
        upload.serial = chunk.serial() != 0 ? chunk.serial() : upload.serial;
        advance(chunk.transfer(), upload);
    }

    /** A receipt waits for the disk, so that the ground sends no faster than that takes it. */
    private void advance(int transfer, Upload upload) {
        if (upload.writing) {
            return;
        }
        long offset = upload.buffer.position();
        byte[] data = upload.buffer.take();
        int serial = upload.serial;
        upload.serial = 0;
        List<FileReceipt.Span> held =
                upload.buffer.spans().stream().limit(MOST_SPANS).toList();
        Runnable answer = () -> {
            if (serial != 0) {
                downlink.send(Topic.RECEIPT, new FileReceipt(serial, transfer, upload.stored, held).bytes());
            }
        };
        if (data.length == 0) {
            answer.run();
            return;
        }
        upload.writing = true;
        files.then(
                store -> store.put(upload.name, offset, data),
                (done, why) -> uploads.remove(transfer, upload),
                stored -> {
                    upload.stored = stored;
                    upload.writing = false;
                    answer.run();
                    advance(transfer, upload);
                });
    }
}
