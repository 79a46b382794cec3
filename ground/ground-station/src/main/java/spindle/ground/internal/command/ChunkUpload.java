package spindle.ground.internal.command;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.NavigableSet;
import java.util.TreeSet;
import spindle.link.internal.CommandKey;
import spindle.link.internal.FileChunk;
import spindle.link.internal.FileReceipt;
import spindle.link.internal.LinkRate;
import spindle.link.internal.ReorderBuffer;
import spindle.link.internal.SignedCommand;

/** Sends the rest of a file in binary chunks, as fast as the receipts allow, and sends again only those that were lost. */
final class ChunkUpload {
    private static final int LONG_CHUNK = SignedCommand.MAX_BYTES - FileChunk.OVERHEAD;
    /* One AX.25 frame holds it, so a lost frame costs only that frame. */
    private static final int SHORT_CHUNK = 220;
    private static final int CHUNKS_A_RECEIPT = 3;
    /* Well inside the spacecraft's queue, and the broker's. */
    private static final int MOST_IN_FLIGHT = 16;
    private static final int TIMEOUTS = 3;
    private static final int SERIALS = 255;
    private static final long POLL_MILLIS = 20;

    private record Sent(long offset, int serial, LinkRate.Departure departure) {}

    private final CommandSession contact;
    private final CommandKey key;
    private final RandomAccessFile file;
    private final int transfer;
    private final FileTransfer.Progress progress;
    private final int chunkBytes;
    private final Deque<Sent> inFlight = new ArrayDeque<>();
    private final NavigableSet<Long> lost = new TreeSet<>();
    private long size;
    private long stored;
    private long next;
    private int serial;
    private int unasked;

    ChunkUpload(
            CommandSession contact,
            CommandKey key,
            RandomAccessFile file,
            int transfer,
            FileTransfer.Progress progress) {
        this.contact = contact;
        this.key = key;
        this.file = file;
        this.transfer = transfer;
        this.progress = progress;
        chunkBytes = contact.slow() ? SHORT_CHUNK : LONG_CHUNK;
    }

    /**
     * Returns how much is on the spacecraft's disk when the file is whole, or when receipts have stopped coming.
     *
     * @param roundTripSeconds how long the command took that opened the upload
     */
    long send(long from, double roundTripSeconds) throws IOException, InterruptedException {
        size = file.length();
        stored = from;
        next = from;
        LinkRate rate =
                new LinkRate(chunkBytes / (roundTripSeconds + 0.5), roundTripSeconds, Double.POSITIVE_INFINITY, now());
        /* Until a receipt has shown the rate, the first chunk may take as long as a command may. */
        double patience = contact.timeout().toMillis() / 1e3;
        double heard = now();
        for (int timeouts = 0; stored < size && timeouts < TIMEOUTS; ) {
            progress.at(stored, size);
            if (!fill(rate)) {
                break;
            }
            byte[] message = contact.receipt(POLL_MILLIS);
            FileReceipt receipt = message == null
                    ? null
                    : FileReceipt.read(message)
                            .filter(it -> it.transfer() == transfer)
                            .orElse(null);
            if (receipt != null && receipt.stored() == FileReceipt.UNKNOWN) {
                break;
            } else if (receipt != null) {
                take(receipt, rate);
                heard = now();
                timeouts = 0;
                patience = contact.lag().toMillis() / 1e3;
            } else if (now() - heard > Math.max(patience, rate.timeoutSeconds())) {
                ask(rate);
                heard = now();
                timeouts++;
            }
        }
        return stored;
    }

    /** Sends what the window has room for. Returns false if the transport is down. */
    private boolean fill(LinkRate rate) throws IOException {
        while (more() && room(rate)) {
            long offset = lost.isEmpty() ? next : requireNonNull(lost.pollFirst());
            byte[] data = new byte[(int) Math.min(chunkBytes, size - offset)];
            file.seek(offset);
            file.readFully(data);
            next = Math.max(next, offset + data.length);
            LinkRate.Departure departure = rate.sent(data.length + FileChunk.OVERHEAD, now());
            boolean unanswerable = inFlight.stream().allMatch(sent -> sent.serial() == 0);
            inFlight.add(new Sent(offset, 0, departure));
            boolean asks = ++unasked >= CHUNKS_A_RECEIPT || !more() || (unanswerable && !room(rate));
            if (asks) {
                inFlight.removeLast();
                inFlight.add(new Sent(offset, nextSerial(), departure));
            }
            if (!transmit(new FileChunk(asks ? serial : 0, transfer, offset, ByteBuffer.wrap(data)))) {
                return false;
            }
        }
        if (!inFlight.isEmpty() && inFlight.stream().allMatch(sent -> sent.serial() == 0)) {
            ask(rate);
        }
        return true;
    }

    /** Asks for a receipt with a chunk that has no data. */
    private void ask(LinkRate rate) {
        inFlight.add(new Sent(size, nextSerial(), rate.sent(FileChunk.OVERHEAD, now())));
        transmit(new FileChunk(serial, transfer, size, ByteBuffer.allocate(0)));
    }

    /** Chunks arrive in order, so one that left before the chunk which asked for this receipt, and is not in it, is lost. */
    private void take(FileReceipt receipt, LinkRate rate) {
        stored = Math.max(stored, Math.min(size, receipt.stored()));
        while (inFlight.stream().anyMatch(sent -> sent.serial() == receipt.serial())) {
            Sent sent = inFlight.remove();
            if (sent.serial() == receipt.serial()) {
                rate.acknowledged(sent.departure(), now());
            } else {
                rate.cleared(sent.departure());
            }
            if (sent.offset() < size && !receipt.covers(sent.offset(), Math.min(size, sent.offset() + chunkBytes))) {
                lost.add(sent.offset());
            }
        }
        lost.headSet(stored - chunkBytes, true).clear();
        if (inFlight.isEmpty() && !more() && stored < size) {
            lost.add(stored);
        }
    }

    private boolean more() {
        return !lost.isEmpty() || (next < size && next + chunkBytes <= stored + ReorderBuffer.MOST_BYTES);
    }

    private boolean room(LinkRate rate) {
        return inFlight.size() < MOST_IN_FLIGHT && rate.hasRoom(now(), (CHUNKS_A_RECEIPT - 1) * chunkBytes);
    }

    private int nextSerial() {
        unasked = 0;
        serial = serial % SERIALS + 1;
        return serial;
    }

    private boolean transmit(FileChunk chunk) {
        try {
            contact.send(chunk, key);
            return true;
        } catch (IOException down) {
            return false;
        }
    }

    private static double now() {
        return System.nanoTime() / 1e9;
    }
}
