package spindle.telemetry.internal;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Encodes samples and events as CCSDS space packets (133.0-B), and counts them. All is big-endian.
 *
 * <pre>
 * primary header    3 bits 0 | 1 bit 0, telemetry | 1 bit 1 | 11 bits APID | 2 bits 11 | 14 bits count | u16 length - 1
 * secondary header  u8 format, 1 | u32 epoch | u64 milliseconds in the epoch
 * a sample          u32 layout | i64 UTC in Unix milliseconds, or the least i64 | the values, in dictionary order
 * an event          u8 severity | text name | text data, as JSON
 * what a log keeps   either of those | u64 sequence
 *
 * float64  IEEE 754, NaN if invalid        int64  i64
 * boolean  u8, 0 or 1                      text   u16 length | UTF-8; empty if invalid
 * </pre>
 */
public final class SpacePackets {
    /** What a packet holds. */
    public enum Kind {
        HEALTH(1),
        WHOLE_ORBIT(2),
        EVENT(3),
        EXPERIMENT(4),
        ATTITUDE(5),
        WHEELS(6);

        private final int apid;

        Kind(int apid) {
            this.apid = apid;
        }

        public int apid() {
            return apid;
        }
    }

    private interface Body {
        void write(DataOutputStream out) throws IOException;
    }

    private static final int FORMAT = 1;
    private static final int PRIMARY_HEADER = 6;

    private final int[] counts = new int[Kind.values().length + 1];

    /** Returns the CRC-32 of each channel's {@code name:TYPE} and a newline, which ties a packet to its dictionary. */
    public static long layout(List<Channel> channels) {
        CRC32 crc = new CRC32();
        for (Channel channel : channels) {
            crc.update((channel.name() + ":" + channel.type() + "\n").getBytes(StandardCharsets.UTF_8));
        }
        return crc.getValue();
    }

    public byte[] encode(Kind kind, Sample sample) {
        return packet(kind, sample.stamp(), body(sample), out -> {});
    }

    /** Encodes a record of a log. */
    public byte[] encode(Kind kind, Sample sample, long sequence) {
        return packet(kind, sample.stamp(), body(sample), out -> out.writeLong(sequence));
    }

    public byte[] encode(Event event, long sequence) {
        Body body = out -> {
            out.writeByte(event.severity().code());
            text(out, event.name());
            text(out, Json.text(event.data()));
        };
        return packet(Kind.EVENT, event.stamp(), body, out -> out.writeLong(sequence));
    }

    private static Body body(Sample sample) {
        return out -> {
            Instant utc = sample.utc();
            out.writeInt((int) layout(sample.channels()));
            out.writeLong(utc == null ? Long.MIN_VALUE : utc.toEpochMilli());
            for (int i = 0; i < sample.channels().size(); i++) {
                Object value = sample.values().get(i);
                switch (sample.channels().get(i).type()) {
                    case FLOAT64 -> out.writeDouble(value instanceof Double real ? real : Double.NaN);
                    case INT64 -> out.writeLong(value instanceof Long count ? count : 0);
                    case BOOLEAN -> out.writeBoolean(value instanceof Boolean flag && flag);
                    case TEXT -> text(out, (String) value);
                }
            }
        };
    }

    private byte[] packet(Kind kind, Stamp stamp, Body body, Body tail) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeShort(0x0800 | kind.apid);
            out.writeShort(0xC000 | counts[kind.apid]);
            out.writeShort(0);
            out.writeByte(FORMAT);
            out.writeInt((int) stamp.epoch());
            out.writeLong(stamp.millis());
            body.write(out);
            tail.write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        int lengthField = bytes.size() - PRIMARY_HEADER - 1;
        if (lengthField > 0xFFFF) {
            throw new IllegalArgumentException(kind + " takes " + bytes.size() + " bytes, too many for one packet");
        }
        counts[kind.apid] = (counts[kind.apid] + 1) & 0x3FFF;
        return ByteBuffer.wrap(bytes.toByteArray())
                .putShort(4, (short) lengthField)
                .array();
    }

    private static void text(DataOutputStream out, @Nullable String text) throws IOException {
        // XTCE has no way to say that some length means none.
        byte[] bytes = text == null ? new byte[0] : text.getBytes(StandardCharsets.UTF_8);
        out.writeShort(bytes.length);
        out.write(bytes);
    }
}
