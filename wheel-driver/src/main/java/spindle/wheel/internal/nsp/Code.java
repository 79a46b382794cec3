package spindle.wheel.internal.nsp;

/** The command codes (RW4 ICD 11.4, RW3 ICD 10.5). */
public enum Code {
    PING(0x00),
    INIT(0x01),
    PEEK(0x02),
    POKE(0x03),
    DIAGNOSTIC(0x04),
    CRC(0x06),
    READ_FILE(0x07),
    WRITE_FILE(0x08),
    READ_EDAC(0x09),
    WRITE_EDAC(0x0A),
    GATHER_EDAC(0x0B);

    private final int number;

    Code(int number) {
        this.number = number;
    }

    public int number() {
        return number;
    }
}
