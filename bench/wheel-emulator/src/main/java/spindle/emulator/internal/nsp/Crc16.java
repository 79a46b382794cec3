package spindle.emulator.internal.nsp;

/** The CCITT CRC of NSP, fed least significant bit first (RW4 ICD 10.8). */
public final class Crc16 {
    public static final int INITIAL = 0xFFFF;

    private static final int REVERSED_POLYNOMIAL = 0x8408;
    private static final int[] TABLE = new int[256];

    static {
        for (int value = 0; value < TABLE.length; value++) {
            int crc = value;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc >>> 1) ^ (-(crc & 1) & REVERSED_POLYNOMIAL);
            }
            TABLE[value] = crc;
        }
    }

    private Crc16() {}

    public static int update(int crc, int nextByte) {
        return (crc >>> 8) ^ TABLE[(crc ^ nextByte) & 0xFF];
    }
}
