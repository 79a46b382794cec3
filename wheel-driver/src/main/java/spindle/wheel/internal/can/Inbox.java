package spindle.wheel.internal.can;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import spindle.board.CanFrame;
import spindle.board.CanLink;
import spindle.wheel.internal.nsp.NspMessage;

/** Reads the bus: acknowledges and keeps the messages of the units that this host has addressed, and skips the rest. */
final class Inbox {
    static final int NONE = -1;

    /** Replies can complete while a command is being sent, even before the acknowledgement of their own. */
    private static final int KEPT = 4;

    /** The units to which another host's commands count. CANopen nodes use the same bases (RW3 ICD 8.2.2). */
    final BitSet watched = new BitSet();

    private final CanLink link;
    private final NetworkSettings own;
    private final @Nullable Assembly[] units = new Assembly[Wire.ADDRESS + 1];
    private final NspMessage[] messages = new NspMessage[KEPT + 1];
    private final CanFrame frame = new CanFrame();
    private final CanFrame answer = new CanFrame();
    private int first;
    private int count;
    private int partner;
    private int acknowledgement = NONE;
    private boolean progressed;
    private long damaged;
    private long overheard;

    Inbox(CanLink link, NetworkSettings own) {
        this.link = link;
        this.own = own;
        Arrays.setAll(messages, i -> new NspMessage());
    }

    /** Makes the unit the one whose acknowledgements count, and one whose frames are ours from now on. */
    Assembly talkTo(int address) {
        Assembly unit = units[address];
        if (unit == null) {
            unit = new Assembly();
            units[address] = unit;
        }
        partner = address;
        return unit;
    }

    /** Handles one frame, and returns false if none came by the deadline. */
    boolean handleNext(long deadlineNanos) throws IOException {
        acknowledgement = NONE;
        progressed = false;
        if (!link.read(frame, deadlineNanos)) {
            return false;
        }
        int address = frame.id() & Wire.ADDRESS;
        int base = frame.id() - address;
        boolean command =
                base == Wire.EXPEDITED_COMMAND_1 || base == Wire.EXPEDITED_COMMAND_2 || base == Wire.INTO_UNIT;
        overheard += command && !frame.extended() && watched.get(address) ? 1 : 0;
        Assembly unit = units[address];
        if (unit != null && !frame.extended() && frame.length() > 0) {
            if (base == Wire.EXPEDITED_TELEMETRY) {
                expedited(address, unit);
            } else if (base == Wire.OUT_OF_UNIT) {
                standard(address, unit);
            }
        }
        return true;
    }

    private void expedited(int address, Assembly unit) {
        if (frame.length() < Wire.EXPEDITED_HEADER) {
            damaged++;
        } else if (frame.u8At(0) == unit.host) {
            NspMessage message = spare().begin(unit.host, address, frame.u8At(1));
            for (int i = Wire.EXPEDITED_HEADER; i < frame.length(); i++) {
                message.u8(frame.u8At(i));
            }
            keepSpare();
        }
    }

    private void standard(int address, Assembly unit) throws IOException {
        int header = frame.u8At(0);
        switch (header & Wire.KIND) {
            case Wire.ACKNOWLEDGE -> {
                if (frame.length() != 2) {
                    damaged++;
                } else if (address == partner) {
                    acknowledgement = (header << 8) | frame.u8At(1);
                }
            }
            // A node need not obey, only tell its real settings (RW3 ICD 8.2.5.4).
            case Wire.MANAGEMENT ->
                acknowledge(
                        address,
                        Wire.OF_MANAGEMENT | own.bits(),
                        frame.length() == 1 ? 0 : TransferStatus.WRONG_LENGTH.code << 3);
            default -> {
                int verdict = unit.accept(frame, spare());
                progressed = address == partner && unit.receiving();
                if (unit.complete()) {
                    keepSpare();
                }
                if (verdict != Assembly.NO_ANSWER) {
                    acknowledge(address, (header & Wire.KIND) == Wire.START ? 0 : header & Wire.SEQUENCE, verdict);
                }
            }
        }
    }

    private void acknowledge(int address, int subject, int verdict) throws IOException {
        if (TransferStatus.of(verdict >> 3) != TransferStatus.GOOD) {
            damaged++;
        }
        // If the queue is full the transfer stalls, and that is silence.
        link.write(answer.begin(Wire.INTO_UNIT + address)
                .u8(Wire.ACKNOWLEDGE | subject)
                .u8(verdict));
    }

    private NspMessage spare() {
        return messages[(first + count) % messages.length];
    }

    private void keepSpare() {
        if (count == KEPT) {
            first = (first + 1) % messages.length;
        } else {
            count++;
        }
    }

    /** Hands over the oldest message, if there is one. */
    boolean take(NspMessage into) {
        if (count == 0) {
            return false;
        }
        NspMessage oldest = messages[first];
        first = (first + 1) % messages.length;
        count--;
        return into.parse(oldest.sealed(), oldest.length() + NspMessage.OVERHEAD);
    }

    /** Returns the two bytes of the last frame if it was an acknowledgement from the partner, or else {@link #NONE}. */
    int acknowledgement() {
        return acknowledgement;
    }

    /** Returns whether the last frame was a part, but not the end, of a message from the partner. */
    boolean progressed() {
        return progressed;
    }

    long damaged() {
        return damaged;
    }

    /** Returns how many frames from a host to a watched unit have come. */
    long overheard() {
        return overheard;
    }
}
