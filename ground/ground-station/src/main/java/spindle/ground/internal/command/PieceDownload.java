package spindle.ground.internal.command;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import spindle.link.internal.CommandKey;
import spindle.link.internal.FilePiece;
import spindle.link.internal.FileReceipt;
import spindle.link.internal.ReorderBuffer;

/** Fetches a file in binary pieces, and asks again only for the spans that are missing. */
final class PieceDownload {
    private static final int LONG_PIECE = 4096;
    /* A piece is lost with any frame that has a part of it. */
    private static final int SHORT_PIECE = 420;
    private static final int MOST_SPANS = 32;
    private static final long POLL_MILLIS = 20;
    private static final Duration LONGEST = Duration.ofDays(1);
    /* A piece waits its turn with health and stored records, on a link that may have only 1,200 bit/s. */
    private static final double SLOWEST_BYTES_PER_SEC = 60;

    private final CommandSession contact;
    private final CommandKey key;
    private final String name;
    private final long size;
    private final RandomAccessFile out;
    private final FileTransfer.Progress progress;
    private final ReorderBuffer buffer;
    private final int pieceBytes;
    private long pieces;

    /** The output holds the start of the file. */
    PieceDownload(
            CommandSession contact,
            CommandKey key,
            String name,
            long size,
            RandomAccessFile out,
            FileTransfer.Progress progress)
            throws IOException {
        this.contact = contact;
        this.key = key;
        this.name = name;
        this.size = size;
        this.out = out;
        this.progress = progress;
        buffer = new ReorderBuffer(out.length());
        pieceBytes = contact.slow() ? SHORT_PIECE : LONG_PIECE;
    }

    /** Returns how many useful pieces have come. */
    long pieces() {
        return pieces;
    }

    /** Asks once for what is missing, and takes pieces until the request has ended or they have stopped coming. */
    Outcome fetch() throws IOException, InterruptedException {
        Commander.Sent request = contact.commander()
                .send(new Order("file fetch " + name + " " + pieceBytes + " " + missing(), LONGEST), key);
        long patience = contact.timeout().toNanos();
        long heard = System.nanoTime();
        long longestGap = 0;
        while (true) {
            boolean ended = request.outcome().isPresent();
            byte[] message = contact.binaryPiece(ended ? 0 : POLL_MILLIS);
            long gap = System.nanoTime() - heard;
            if (message != null) {
                take(message);
                longestGap = Math.max(longestGap, gap);
                heard += gap;
            } else if (ended) {
                return request.outcome().orElseThrow();
            } else if (gap
                    > Math.max(patience, 3 * longestGap) + (request.accepted() ? firstPieceNanos(longestGap) : 0)) {
                request.abandon("no piece of " + name + " is arriving");
            }
        }
    }

    /** Before a piece has shown the link's speed, a slow link gets the time that the slowest would need. */
    private long firstPieceNanos(long longestGap) {
        return longestGap == 0 && !contact.lag().isZero() ? Math.round(1e9 * pieceBytes / SLOWEST_BYTES_PER_SEC) : 0;
    }

    private void take(byte[] message) throws IOException {
        Optional<FilePiece> piece = FilePiece.read(message, name)
                .filter(it -> it.offset() + it.data().remaining() <= size);
        if (piece.isPresent() && buffer.add(piece.get().offset(), piece.get().data())) {
            pieces++;
            out.write(buffer.take());
            progress.at(buffer.position(), size);
        }
    }

    private String missing() {
        List<String> gaps = new ArrayList<>();
        long from = buffer.position();
        for (FileReceipt.Span held : buffer.spans()) {
            gaps.add(from + "-" + held.from());
            from = held.to();
        }
        long end = Math.min(size, buffer.position() + ReorderBuffer.MOST_BYTES);
        if (from < end) {
            gaps.add(from + "-" + end);
        }
        return String.join(",", gaps.subList(0, Math.min(gaps.size(), MOST_SPANS)));
    }
}
