package spindle.emulator.internal;

import java.util.ArrayDeque;

/** A CAN controller, which sends its frames in order. */
abstract class CanNode {
    /** A frame, and when it is ready to go or arrives. The data's first byte is the lowest. */
    record Frame(long nanos, int id, boolean extended, int length, long data) {
        int u8(int index) {
            return (int) (data >>> (8 * index)) & 0xFF;
        }

        Frame at(long when) {
            return new Frame(when, id, extended, length, data);
        }

        /** The lowest wins arbitration. */
        int rank() {
            return extended ? 2 * id + 1 : id << 19;
        }
    }

    final ArrayDeque<Frame> outgoing = new ArrayDeque<>();

    abstract void hear(Frame frame);
}
