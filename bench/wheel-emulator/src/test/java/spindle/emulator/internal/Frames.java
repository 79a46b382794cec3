package spindle.emulator.internal;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** NSP frames for tests, built bit by bit from the ICD's text and sharing nothing with the emulator. */
public final class Frames {
    public static final int HOST = 0x11;

    private Frames() {}

    public static byte[] hex(String text) {
        return HexFormat.of().parseHex(text.replace(" ", ""));
    }

    public static byte[] join(byte[]... parts) {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(joined::writeBytes);
        return joined.toByteArray();
    }

    static byte[] le(long value, int bytes) {
        return Arrays.copyOf(
                ByteBuffer.allocate(8)
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .putLong(value)
                        .array(),
                bytes);
    }

    static byte[] real(double value) {
        return le(Float.floatToIntBits((float) value), 4);
    }

    static ByteBuffer view(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    static int crc(byte[] bytes) {
        int register = 0xFFFF;
        for (int bit = 0; bit < 8 * bytes.length; bit++) {
            boolean feedback = ((register ^ (bytes[bit / 8] >> (bit % 8))) & 1) == 1;
            register = feedback ? (register >> 1) ^ 0x8408 : register >> 1;
        }
        return register;
    }

    public static byte[] frame(int destination, int source, int control, byte[]... data) {
        byte[] message = join(le(destination, 1), le(source, 1), le(control, 1), join(data));
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (byte value : join(message, le(crc(message), 2))) {
            line.writeBytes(value == (byte) 0xC0 ? hex("db dc") : value == (byte) 0xDB ? hex("db dd") : le(value, 1));
        }
        return join(hex("c0"), line.toByteArray(), hex("c0"));
    }

    /** Returns the messages in the bytes whose CRC is right, without it. */
    public static List<byte[]> messages(byte[] line) {
        List<byte[]> messages = new ArrayList<>();
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        for (int i = 0; i < line.length; i++) {
            if (line[i] == (byte) 0xC0) {
                if (message.size() >= 5 && crc(message.toByteArray()) == 0) {
                    messages.add(Arrays.copyOf(message.toByteArray(), message.size() - 2));
                }
                message.reset();
            } else if (line[i] == (byte) 0xDB && i + 1 < line.length) {
                message.write(line[++i] == (byte) 0xDC ? 0xC0 : 0xDB);
            } else {
                message.write(line[i]);
            }
        }
        return messages;
    }
}
