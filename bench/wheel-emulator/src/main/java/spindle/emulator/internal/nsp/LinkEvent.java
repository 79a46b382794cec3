package spindle.emulator.internal.nsp;

/** What a wheel counts on each port; the errors in the order of their diagnostic channels. */
public enum LinkEvent {
    FRAMING_ERROR,
    RUNT,
    OVERSIZE,
    BAD_CRC,
    FIFO_OVERFLOW,
    INCOMING_DISCARDED,
    OUTGOING_DISCARDED,
    INCOMING,
    OUTGOING
}
