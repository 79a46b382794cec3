package spindle.wheel.internal.can;

import java.io.IOException;
import java.util.Optional;
import spindle.board.CanFrame;
import spindle.board.CanLink;
import spindle.wheel.internal.nsp.NspMessage;

/** The sending end of transfers and of network management, with flow control (RW3 ICD 8.2.3, 8.2.5). */
final class Sender {
    /** So that a busy bus cannot hold the host. */
    static final int MOST_FRAMES_PAST_DEADLINE = 256;

    /** Adapters queue few frames, and do not all say when they drop one. */
    private static final int MOST_FRAMES_AHEAD = 4;

    private static final int ONLY_ABORTS = -1;

    private final CanLink link;
    private final Inbox inbox;
    private final long marginNanos;
    private final CanFrame frame = new CanFrame();
    private long sentByNanos;
    private TransferStatus lastStatus = TransferStatus.GOOD;
    private long aborted;

    Sender(CanLink link, Inbox inbox, long marginNanos) {
        this.link = link;
        this.inbox = inbox;
        this.marginNanos = marginNanos;
        sentByNanos = link.nanos();
    }

    /** Returns false if the message cannot have arrived. */
    boolean expedited(int base, NspMessage message) throws IOException {
        frame.begin(base + message.destination()).u8(message.source()).u8(message.control());
        for (int i = 0; i < message.length(); i++) {
            frame.u8(message.u8At(i));
        }
        return write();
    }

    /** Returns false if the message cannot have arrived. */
    boolean standard(NspMessage message, int maxBytes) throws IOException {
        byte[] bytes = message.sealed();
        int size = message.length() + NspMessage.OVERHEAD;
        int at = 0;
        int credit = 1;
        for (int sequence = 0; ; sequence = Wire.after(sequence)) {
            int end = Math.min(size, at + maxBytes - 1);
            boolean last = end == size;
            frame.begin(Wire.INTO_UNIT + message.destination())
                    .u8((sequence == 0 ? Wire.START : Wire.CONTINUATION) | (last ? Wire.FINAL : 0) | sequence);
            while (at < end) {
                frame.u8(bytes[at++]);
            }
            if (!write()) {
                return false;
            }
            boolean due = --credit == 0 || last;
            int acknowledgement = due
                    ? await(sequence, answerByNanos())
                    : await(ONLY_ABORTS, sentByNanos - MOST_FRAMES_AHEAD * link.frameNanos());
            if (acknowledgement != Inbox.NONE) {
                lastStatus = status(acknowledgement);
                credit = Wire.frames(acknowledgement & 0x07);
                if (lastStatus.aborts() || (credit == 0 && !last)) {
                    aborted++;
                    return false;
                }
            }
            // With only the last acknowledgement missing, the command may still be running.
            if (last || credit == 0) {
                return last;
            }
        }
    }

    /** Sends a network management message, and returns the settings in its acknowledgement, if one came. */
    Optional<NetworkSettings> manage(int address, int bits) throws IOException {
        // An earlier, late acknowledgement would tell settings that are out of date.
        await(ONLY_ABORTS, link.nanos());
        frame.begin(Wire.INTO_UNIT + address).u8(Wire.MANAGEMENT | bits);
        int acknowledgement = write() ? await(Wire.OF_MANAGEMENT, answerByNanos()) : Inbox.NONE;
        return acknowledgement == Inbox.NONE || status(acknowledgement).aborts()
                ? Optional.empty()
                : Optional.of(NetworkSettings.of(acknowledgement >> 8));
    }

    /** Waits for the acknowledgement of a sequence number or of management, or for an abort of the transfer. */
    private int await(int awaited, long deadlineNanos) throws IOException {
        int late = 0;
        while (late < MOST_FRAMES_PAST_DEADLINE && inbox.handleNext(deadlineNanos)) {
            if (inbox.acknowledgement() != Inbox.NONE && concerns(awaited, inbox.acknowledgement())) {
                return inbox.acknowledgement();
            }
            late += link.nanos() - deadlineNanos >= 0 ? 1 : 0;
        }
        return Inbox.NONE;
    }

    private static boolean concerns(int awaited, int acknowledgement) {
        int header = acknowledgement >> 8;
        int subject = (header & Wire.OF_MANAGEMENT) != 0 ? Wire.OF_MANAGEMENT : header & Wire.SEQUENCE;
        // Refusals of an earlier transfer's continuations may still be arriving when the next one starts.
        boolean continuing = awaited != 0 && awaited != Wire.OF_MANAGEMENT;
        return subject == awaited
                || (continuing
                        && subject != Wire.OF_MANAGEMENT
                        && status(acknowledgement).aborts());
    }

    private static TransferStatus status(int acknowledgement) {
        return TransferStatus.of((acknowledgement & 0xFF) >> 3);
    }

    private boolean write() throws IOException {
        long giveUpNanos = link.nanos() + MOST_FRAMES_AHEAD * link.frameNanos();
        while (!link.write(frame)) {
            if (link.nanos() - giveUpNanos >= 0) {
                return false;
            }
            inbox.handleNext(link.nanos() + link.frameNanos());
        }
        long now = link.nanos();
        long backlog = Math.max(0, Math.min(sentByNanos - now, MOST_FRAMES_AHEAD * link.frameNanos()));
        sentByNanos = now + backlog + link.frameNanos();
        return true;
    }

    private long answerByNanos() {
        return sentByNanos + link.frameNanos() + marginNanos;
    }

    TransferStatus lastStatus() {
        return lastStatus;
    }

    long aborted() {
        return aborted;
    }
}
