package spindle.emulator.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import spindle.emulator.internal.firmware.Processor;
import spindle.emulator.internal.nsp.Crc16;
import spindle.emulator.internal.nsp.LinkEvent;
import spindle.emulator.internal.nsp.Message;
import spindle.emulator.internal.nsp.Port;
import spindle.emulator.internal.nsp.Reply;

/** An RW3's CAN port (RW3 ICD 8.2). It is half-duplex: a new command ends the reply to the last. */
final class WheelCan extends CanNode {
    private static final int FINAL = 0x20;
    private static final int EXPEDITED_AND_ANY_LENGTH = 0x0F;
    private static final int EIGHT_MORE = 4;

    // Table 21.
    private static final int INCOMING_ABORTED = 1;
    private static final int OUTGOING_ABORTED = 2;
    private static final int NO_START = 3;
    private static final int SEQUENCE_ERROR = 4;
    private static final int OVERWRITTEN = 5;
    private static final int WRONG_DESTINATION = 6;
    private static final int BAD_CRC = 7;
    private static final int OVERFLOW = 8;
    private static final int WRONG_LENGTH = 9;

    boolean silent;
    private final Processor processor;
    private final Message command = new Message();
    private final byte[] incoming = new byte[Message.MAX_DATA + 5];
    private final ArrayDeque<byte[]> replies = new ArrayDeque<>();
    private int settings = EXPEDITED_AND_ANY_LENGTH;
    private int resets;
    private int address;
    private long nowNanos;
    private int size;
    private int received;
    private boolean overwritten;
    private int sentBytes;
    private int sentSequence;
    private boolean resetAfterReply;

    WheelCan(Processor processor) {
        this.processor = processor;
    }

    @Override
    void hear(Frame frame) {
        int own = processor.addressing().canAddress();
        int base = frame.id() - own;
        if (silent || frame.extended() || (base != 0x200 && base != 0x300 && base != 0x400)) {
            return;
        }
        processor.advanceTo(frame.nanos());
        if (processor.resets() != resets) {
            forget();
        }
        if (!processor.listensOn(Port.CAN_0)) {
            return;
        } else if (frame.nanos() < nowNanos) {
            processor.count(Port.CAN_0, LinkEvent.INCOMING_DISCARDED);
            return;
        }
        address = own;
        nowNanos = frame.nanos();
        if (base != 0x400) {
            expedited(frame);
        } else if (frame.length() > 0) {
            standard(frame, frame.u8(0) >> 6);
        }
    }

    /** Loses what a reset loses. */
    void forget() {
        resets = processor.resets();
        resetAfterReply = true;
        endReplies();
        outgoing.clear();
        size = 0;
        overwritten = false;
        nowNanos = 0;
    }

    private void expedited(Frame frame) {
        if (frame.length() < 2) {
            processor.count(Port.CAN_0, LinkEvent.RUNT);
            return;
        }
        overwritten |= size > 0;
        size = 0;
        endReplies();
        command.begin(address, frame.u8(0), frame.u8(1));
        for (int i = 2; i < frame.length(); i++) {
            command.put8(frame.u8(i));
        }
        execute();
    }

    private void standard(Frame frame, int kind) {
        int sequence = kind == 0 ? 0 : frame.u8(0) & 0x1F;
        if (kind == 3) {
            if (frame.length() == 1 && (frame.u8(0) & 0x20) != 0) {
                settings = frame.u8(0) & 0x0F;
            }
            acknowledge(0x20 | settings, frame.length() == 1 ? 0 : WRONG_LENGTH, 0);
        } else if (kind == 2) {
            if (frame.length() == 2 && (frame.u8(0) & 0x20) == 0 && sentBytes > 0) {
                acknowledged(sequence, frame.u8(1) >> 3, frame.u8(1) & 7);
            }
        } else if (frame.length() == 1) {
            abort(sequence, WRONG_LENGTH, null);
        } else if (kind == 0 && frame.u8(1) != address) {
            abort(0, WRONG_DESTINATION, null);
        } else if (kind == 0) {
            int status = !replies.isEmpty() ? OUTGOING_ABORTED : size > 0 ? INCOMING_ABORTED : 0;
            endReplies();
            size = 0;
            received = 0;
            overwritten = false;
            store(frame, 0, status);
        } else if (size == 0) {
            abort(sequence, overwritten ? OVERWRITTEN : NO_START, LinkEvent.FRAMING_ERROR);
        } else if (sequence != received++ % 31 + 1) {
            abort(sequence, SEQUENCE_ERROR, LinkEvent.FRAMING_ERROR);
        } else {
            store(frame, sequence, 0);
        }
    }

    private void store(Frame frame, int sequence, int status) {
        if (size + frame.length() - 1 > processor.maxData() + 5) {
            abort(sequence, OVERFLOW, LinkEvent.OVERSIZE);
            return;
        }
        for (int i = 1; i < frame.length(); i++) {
            incoming[size++] = (byte) frame.u8(i);
        }
        if ((frame.u8(0) & FINAL) == 0) {
            if (received % 8 == 0) {
                acknowledge(sequence, status, EIGHT_MORE);
            }
        } else if (size < 5 || crc(incoming, size) != 0) {
            abort(sequence, BAD_CRC, size < 5 ? LinkEvent.RUNT : LinkEvent.BAD_CRC);
        } else {
            acknowledge(sequence, status, 0);
            command.begin(address, incoming[1] & 0xFF, incoming[2] & 0xFF).put(incoming, 3, size - 5);
            size = 0;
            execute();
        }
    }

    private void abort(int sequence, int status, @Nullable LinkEvent event) {
        if (event != null) {
            processor.count(Port.CAN_0, event);
        }
        size = 0;
        overwritten = false;
        acknowledge(sequence, status, 0);
    }

    private void execute() {
        Reply reply = processor.receive(Port.CAN_0, command);
        nowNanos += reply.delayNanos();
        resetAfterReply = processor.resets() != resets;
        resets = processor.resets();
        for (int n = 0; n < reply.count(); n++) {
            Message message = reply.message(n);
            ByteBuffer bytes = ByteBuffer.allocate(message.length() + 5).order(ByteOrder.LITTLE_ENDIAN);
            bytes.put((byte) message.destination()).put((byte) address).put((byte) message.control());
            for (int i = 0; i < message.length(); i++) {
                bytes.put((byte) message.u8(i));
            }
            replies.add(
                    bytes.putShort((short) crc(bytes.array(), bytes.position())).array());
        }
        startReply();
    }

    private void startReply() {
        sentBytes = 0;
        while (!replies.isEmpty() && (settings & 8) != 0 && replies.getFirst().length - 3 <= maxBytes()) {
            byte[] message = replies.remove();
            send(0x180, message[0], message, 2, message.length - 2);
        }
        if (replies.isEmpty() || maxBytes() < 2) {
            endReplies();
        } else {
            sendPart();
        }
    }

    private void sendPart() {
        byte[] message = replies.getFirst();
        int end = Math.min(message.length, sentBytes + maxBytes() - 1);
        sentSequence = sentBytes == 0 ? 0 : sentSequence % 31 + 1;
        int header = (sentBytes == 0 ? 0 : 0x40) | (end == message.length ? FINAL : 0) | sentSequence;
        send(0x380, header, message, sentBytes, end);
        sentBytes = end;
    }

    private void acknowledged(int sequence, int status, int allowed) {
        int length = replies.getFirst().length;
        if (status >= NO_START || maxBytes() < 2 || (sequence == sentSequence && allowed == 0 && sentBytes < length)) {
            endReplies();
        } else if (sequence == sentSequence && sentBytes == length) {
            replies.remove();
            startReply();
        } else if (sequence == sentSequence) {
            for (int left = allowed == 7 ? length : 1 << (allowed - 1); left > 0 && sentBytes < length; left--) {
                sendPart();
            }
        }
    }

    private void endReplies() {
        if (!replies.isEmpty()) {
            outgoing.clear();
        }
        replies.clear();
        sentBytes = 0;
        settings = resetAfterReply ? EXPEDITED_AND_ANY_LENGTH : settings;
        resetAfterReply = false;
    }

    private void acknowledge(int subject, int status, int allowed) {
        send(0x380, 0x80 | subject, new byte[] {(byte) ((status << 3) | allowed)}, 0, 1);
    }

    private void send(int base, int first, byte[] rest, int from, int to) {
        long data = first & 0xFF;
        for (int i = from; i < to; i++) {
            data |= (rest[i] & 0xFFL) << (8 * (i - from + 1));
        }
        if (maxBytes() >= 2) {
            outgoing.add(new Frame(nowNanos, base + address, false, to - from + 1, data));
        }
    }

    private int maxBytes() {
        return (settings & 7) + 1;
    }

    private static int crc(byte[] bytes, int length) {
        int crc = Crc16.INITIAL;
        for (int i = 0; i < length; i++) {
            crc = Crc16.update(crc, bytes[i]);
        }
        return crc;
    }
}
