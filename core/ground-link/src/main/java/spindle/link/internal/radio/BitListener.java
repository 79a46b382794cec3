package spindle.link.internal.radio;

/** Takes bits as they come. */
@FunctionalInterface
public interface BitListener {
    void bit(boolean one);

    /** Takes packed bits, each byte's highest first. */
    default void bytes(byte[] packed, int count) {
        for (int i = 0; i < count * Byte.SIZE; i++) {
            bit((packed[i / Byte.SIZE] << i % Byte.SIZE & 0x80) != 0);
        }
    }
}
