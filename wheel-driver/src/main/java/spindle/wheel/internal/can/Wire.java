package spindle.wheel.internal.can;

/**
 * The frames of RW3 ICD 8.2. Each identifier is a base plus the unit's address.
 *
 * <pre>
 * expedited     the host's address | control | 0 to 6 data bytes
 * start         00 final 00000     | 1 to 7 bytes of the message, which ends in its CRC
 * continuation  01 final sequence  | 1 to 7 more
 * acknowledge   10 management sequence, or settings | status (5 bits), allowed count (3)
 * management    11 write 0 expedited max-DLC (3 bits)
 * </pre>
 */
final class Wire {
    static final int EXPEDITED_TELEMETRY = 0x180;
    static final int EXPEDITED_COMMAND_1 = 0x200;
    static final int EXPEDITED_COMMAND_2 = 0x300;
    static final int OUT_OF_UNIT = 0x380;
    static final int INTO_UNIT = 0x400;

    /** The bases are this close, so a higher address would take another unit's identifiers. */
    static final int ADDRESS = 0x7F;

    static final int EXPEDITED_HEADER = 2;

    static final int KIND = 0xC0;
    static final int START = 0x00;
    static final int CONTINUATION = 0x40;
    static final int ACKNOWLEDGE = 0x80;
    static final int MANAGEMENT = 0xC0;

    static final int FINAL = 0x20;
    static final int OF_MANAGEMENT = 0x20;
    static final int WRITE = 0x20;
    static final int SEQUENCE = 0x1F;

    private static final int UNLIMITED = 7;

    private Wire() {}

    /** Counts 1 to 31 and round again, because 0 belongs to the start. */
    static int after(int sequence) {
        return sequence % SEQUENCE + 1;
    }

    /** Returns how many continuations an allowed count stands for. */
    static int frames(int allowedCount) {
        return allowedCount == UNLIMITED ? Integer.MAX_VALUE : (1 << allowedCount) >> 1;
    }
}
