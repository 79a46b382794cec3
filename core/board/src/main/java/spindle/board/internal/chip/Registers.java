package spindle.board.internal.chip;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;
import spindle.board.I2cDevice;

/** Register access and checks that several drivers share. */
final class Registers {
    private Registers() {}

    static byte[] read(I2cDevice chip, int register, int length) throws IOException {
        byte[] bytes = new byte[length];
        chip.readRegisters(register, bytes);
        return bytes;
    }

    /** Reads a word as Texas Instruments' chips send it, high byte first. */
    static int read16(I2cDevice chip, int register) throws IOException {
        return ByteBuffer.wrap(read(chip, register, 2)).getShort() & 0xFFFF;
    }

    static void write16(I2cDevice chip, int register, int value) throws IOException {
        chip.writeRegisters(register, value >> 8, value);
    }

    static void requireIdentity(String register, int found, int wanted) throws IOException {
        if (found != wanted) {
            throw new IOException(
                    String.format(Locale.ROOT, "it is another chip: %s is 0x%X, not 0x%X", register, found, wanted));
        }
    }

    static void requireKept(boolean kept) throws IOException {
        if (!kept) {
            throw new IOException("it has lost its settings, as after a reset");
        }
    }
}
