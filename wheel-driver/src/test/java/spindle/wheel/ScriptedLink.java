package spindle.wheel;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import spindle.board.SerialLink;

/** A serial line in virtual time whose far end is the test. Its framing is written from the ICD, not the driver. */
public final class ScriptedLink implements SerialLink {
    private record Arrival(long nanos, byte value) {}

    public final List<String> sent = new ArrayList<>();
    private final ArrayDeque<Arrival> arrivals = new ArrayDeque<>();
    private final ArrayDeque<Consumer<byte[]>> script = new ArrayDeque<>();
    public Consumer<byte[]> otherwise = frame -> {};
    public int mostPerRead = Integer.MAX_VALUE;
    public long now;

    public static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(hex.replace(" ", ""));
    }

    /** Returns, in hex, the frame of a message given without its CRC. */
    public static String frame(String hex) {
        byte[] message = bytes(hex);
        int crc = 0xFFFF;
        for (int bit = 0; bit < message.length * 8; bit++) {
            boolean feedback = ((message[bit / 8] >> (bit % 8)) & 1) != (crc & 1);
            crc = feedback ? (crc >> 1) ^ 0x8408 : crc >> 1;
        }
        byte[] whole = Arrays.copyOf(message, message.length + 2);
        whole[message.length] = (byte) crc;
        whole[message.length + 1] = (byte) (crc >> 8);
        StringBuilder out = new StringBuilder("c0");
        for (byte value : whole) {
            String digits = HexFormat.of().toHexDigits(value);
            out.append(digits.equals("c0") ? "dbdc" : digits.equals("db") ? "dbdd" : digits);
        }
        return out + "c0";
    }

    /** Returns a frame's message without its CRC. */
    public static byte[] message(byte[] frame) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int i = 1; i < frame.length - 1; i++) {
            out.write(frame[i] != (byte) 0xDB ? frame[i] : frame[++i] == (byte) 0xDC ? 0xC0 : 0xDB);
        }
        return Arrays.copyOf(out.toByteArray(), out.size() - 2);
    }

    /** Answers the next write, a millisecond later, with these bytes. */
    public ScriptedLink answer(String hex) {
        script.add(frame -> deliver(1, hex));
        return this;
    }

    public void deliver(long afterMillis, String hex) {
        long at = Math.max(
                now + afterMillis * 1_000_000,
                arrivals.isEmpty() ? 0 : arrivals.getLast().nanos());
        for (byte value : bytes(hex)) {
            arrivals.add(new Arrival(at, value));
        }
    }

    @Override
    public String name() {
        return "script";
    }

    @Override
    public int baud() {
        return 115200;
    }

    @Override
    public long nanos() {
        return now;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        byte[] frame = Arrays.copyOfRange(bytes, offset, offset + length);
        sent.add(HexFormat.of().formatHex(frame));
        (script.isEmpty() ? otherwise : script.remove()).accept(frame);
    }

    @Override
    public int read(byte[] into, int offset, int length, long deadlineNanos) {
        now = Math.max(
                now,
                arrivals.isEmpty()
                        ? deadlineNanos
                        : Math.min(deadlineNanos, arrivals.getFirst().nanos()));
        int count = 0;
        while (count < Math.min(length, mostPerRead)
                && !arrivals.isEmpty()
                && arrivals.getFirst().nanos() <= now) {
            into[offset + count++] = arrivals.remove().value();
        }
        return count;
    }

    @Override
    public void close() {}
}
