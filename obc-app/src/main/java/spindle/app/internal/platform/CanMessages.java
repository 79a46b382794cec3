package spindle.app.internal.platform;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import spindle.board.CanFrame;

/**
 * Messages as runs of frames with 29-bit identifiers, which lose arbitration to every frame of a wheel.
 *
 * <pre>
 * identifier: 111 | kind, 2 bits | source, 8 | last, 1 | message count, 7 | frame index, 8
 * </pre>
 *
 * <p>A message is gathered apart, and handed on only when it is whole, so no reader sees parts of two.
 */
public final class CanMessages {
    /** What a message holds. */
    public enum Kind {
        COORDINATION,
        COMMAND,
        TELEMETRY,
        EXPERIMENT
    }

    /** Takes a whole message. */
    public interface Receiver {
        void take(Kind kind, int source, byte[] message);
    }

    public static final int LONGEST = 256 * CanFrame.MAX_LENGTH;

    private static final int MARK = 0b111;
    private static final int LAST = 0x8000;
    private static final List<Kind> KINDS = List.of(Kind.values());

    private static final class Partial {
        final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        int expected;
    }

    private final Map<Integer, Partial> partials = new HashMap<>();
    private long torn;

    public static List<CanFrame> frames(Kind kind, int source, int count, byte[] message) {
        if (message.length > LONGEST) {
            throw new IllegalArgumentException("a message on CAN may have " + LONGEST + " bytes");
        }
        List<CanFrame> frames = new ArrayList<>();
        for (int at = 0; at == 0 || at < message.length; at += CanFrame.MAX_LENGTH) {
            int end = Math.min(message.length, at + CanFrame.MAX_LENGTH);
            int id = MARK << 26
                    | KINDS.indexOf(kind) << 24
                    | source << 16
                    | (end == message.length ? LAST : 0)
                    | (count & 0x7F) << 8
                    | frames.size();
            CanFrame frame = new CanFrame().begin(id, true);
            for (int i = at; i < end; i++) {
                frame.u8(message[i]);
            }
            frames.add(frame);
        }
        return frames;
    }

    static boolean ours(CanFrame frame) {
        return frame.extended() && frame.id() >>> 26 == MARK;
    }

    /** Returns how many messages were dropped for a missing frame. */
    long torn() {
        return torn;
    }

    void accept(CanFrame frame, Receiver receiver) {
        int sender = frame.id() >>> 16 & 0x3FF;
        int place = frame.id() & (LAST - 1);
        Partial partial = partials.remove(sender);
        if (partial != null && place == partial.expected - 1) {
            // A CAN controller sends a frame again when an error comes in its last bit.
            partials.put(sender, partial);
            return;
        }
        if ((place & 0xFF) == 0) {
            torn += partial == null ? 0 : 1;
            partial = new Partial();
        } else if (partial == null || place != partial.expected) {
            torn += (frame.id() & LAST) == 0 ? 0 : 1;
            return;
        }
        for (int i = 0; i < frame.length(); i++) {
            partial.bytes.write(frame.u8At(i));
        }
        if ((frame.id() & LAST) == 0) {
            partial.expected = place + 1;
            partials.put(sender, partial);
        } else {
            receiver.take(KINDS.get(sender >>> 8), sender & 0xFF, partial.bytes.toByteArray());
        }
    }
}
