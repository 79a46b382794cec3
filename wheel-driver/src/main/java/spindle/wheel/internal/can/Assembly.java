package spindle.wheel.internal.can;

import spindle.board.CanFrame;
import spindle.wheel.internal.nsp.NspMessage;

/** The receiving end of standard transfers from one unit (RW3 ICD 8.2.5). */
final class Assembly {
    /** The allowed count for eight frames, which an adapter can hold while its slower serial side catches up. */
    static final int WINDOW = 4;

    static final int NO_ANSWER = -1;

    private enum State {
        IDLE,
        RECEIVING,
        /** The transfer is for another host, which does the acknowledging. */
        OVERHEARING
    }

    /** The address from which this host last wrote to the unit. */
    int host;

    private final byte[] bytes = new byte[NspMessage.MAX_DATA + NspMessage.OVERHEAD];
    private State state = State.IDLE;
    private int size;
    private int sequence;
    private int credit;
    private boolean complete;

    /** Takes a start or a continuation, and returns the second byte of its acknowledgement, or {@link #NO_ANSWER}. */
    int accept(CanFrame frame, NspMessage into) {
        complete = false;
        boolean start = (frame.u8At(0) & Wire.KIND) == Wire.START;
        if (start && frame.length() > 1 && frame.u8At(1) != host) {
            state = State.OVERHEARING;
            return NO_ANSWER;
        } else if (!start && state == State.OVERHEARING) {
            return NO_ANSWER;
        } else if (frame.length() == 1) {
            return end(TransferStatus.WRONG_LENGTH);
        }
        TransferStatus status = TransferStatus.GOOD;
        if (start) {
            status = receiving() ? TransferStatus.ABORTED_EARLIER_INCOMING : status;
            state = State.RECEIVING;
            size = 0;
            sequence = 0;
            credit = 0;
        } else if (!receiving()) {
            return end(TransferStatus.NO_START);
        } else if ((frame.u8At(0) & Wire.SEQUENCE) != Wire.after(sequence)) {
            return end(TransferStatus.SEQUENCE_ERROR);
        } else {
            sequence = Wire.after(sequence);
            credit--;
        }
        return store(frame, status, into);
    }

    private int store(CanFrame frame, TransferStatus status, NspMessage into) {
        if (size + frame.length() - 1 > bytes.length) {
            return end(TransferStatus.OVERFLOW);
        }
        for (int i = 1; i < frame.length(); i++) {
            bytes[size++] = (byte) frame.u8At(i);
        }
        if ((frame.u8At(0) & Wire.FINAL) != 0) {
            complete = into.parse(bytes, size);
            return end(complete ? status : TransferStatus.BAD_CRC);
        } else if (credit > 0) {
            return NO_ANSWER;
        }
        credit = Wire.frames(WINDOW);
        return (status.code << 3) | WINDOW;
    }

    private int end(TransferStatus status) {
        state = State.IDLE;
        return status.code << 3;
    }

    boolean receiving() {
        return state == State.RECEIVING;
    }

    /** Returns whether the last frame ended a sound message. */
    boolean complete() {
        return complete;
    }
}
