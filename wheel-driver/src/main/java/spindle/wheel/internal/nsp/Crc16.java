package spindle.wheel.internal.nsp;

/** NSP's checksum: the CCITT polynomial, bits least significant first, starting from 0xFFFF (RW4 ICD 10.8). */
public final class Crc16 {
    public static final int INITIAL = 0xFFFF;

    private static final int REVERSED_POLYNOMIAL = 0x8408;
    private static final char[] TABLE = new char[256];

    static {
        for (int value = 0; value < TABLE.length; value++) {
            int remainder = value;
            for (int bit = 0; bit < 8; bit++) {
                remainder = (remainder >>> 1) ^ (-(remainder & 1) & REVERSED_POLYNOMIAL);
            }
            TABLE[value] = (char) remainder;
        }
    }

    private Crc16() {}

    public static int of(byte[] bytes, int offset, int length) {
        int crc = INITIAL;
        for (int i = offset; i < offset + length; i++) {
            crc = (crc >>> 8) ^ TABLE[(crc ^ bytes[i]) & 0xFF];
        }
        return crc;
    }

    /** Returns the CRC of two runs of bytes one after the other, from the CRC of each. A CRC is linear in its start value. */
    public static int joined(int first, int second, int secondLength) {
        int carried = first ^ INITIAL;
        for (int i = 0; i < secondLength; i++) {
            carried = (carried >>> 8) ^ TABLE[carried & 0xFF];
        }
        return carried ^ second;
    }
}
