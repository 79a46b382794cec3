package spindle.wheel.internal.can;

import spindle.board.CanFrame;

/**
 * How a node sends (RW3 ICD 8.2.5.4).
 *
 * @param expedited whether a message that fits goes in one expedited frame
 * @param maxBytes the most data in a frame, 2 to 8; or 0, which forbids all frames
 */
public record NetworkSettings(boolean expedited, int maxBytes) {
    public static final NetworkSettings FASTEST = new NetworkSettings(true, CanFrame.MAX_LENGTH);

    private static final int USE_EXPEDITED = 0x08;
    private static final int MAX_DLC = 0x07;

    public NetworkSettings {
        if (maxBytes < 0 || maxBytes == 1 || maxBytes > CanFrame.MAX_LENGTH) {
            throw new IllegalArgumentException(
                    "CAN frames cannot be limited to " + maxBytes + " bytes; use 2 to 8, or 0 for no frames");
        }
    }

    static NetworkSettings of(int bits) {
        int field = bits & MAX_DLC;
        return new NetworkSettings((bits & USE_EXPEDITED) != 0, field == 0 ? 0 : field + 1);
    }

    int bits() {
        return (expedited ? USE_EXPEDITED : 0) | Math.max(0, maxBytes - 1);
    }

    boolean expedites(int dataLength) {
        return expedited && Wire.EXPEDITED_HEADER + dataLength <= maxBytes;
    }
}
