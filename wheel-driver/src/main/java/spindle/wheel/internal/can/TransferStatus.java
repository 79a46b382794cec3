package spindle.wheel.internal.can;

/** The status in an acknowledgement (RW3 ICD table 21). */
public enum TransferStatus {
    GOOD(0),
    ABORTED_EARLIER_INCOMING(1),
    ABORTED_OUTGOING(2),
    NO_START(3),
    SEQUENCE_ERROR(4),
    OVERWRITTEN_BY_EXPEDITED(5),
    WRONG_DESTINATION(6),
    BAD_CRC(7),
    OVERFLOW(8),
    WRONG_LENGTH(9),
    /** Any code from 10 up. */
    RESERVED(10);

    private static final TransferStatus[] BY_CODE = values();

    final int code;

    TransferStatus(int code) {
        this.code = code;
    }

    static TransferStatus of(int code) {
        return BY_CODE[Math.min(code, RESERVED.code)];
    }

    /** Returns whether the transfer that was acknowledged is lost. */
    boolean aborts() {
        return code >= NO_START.code;
    }
}
