package spindle.link.internal.radio;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import spindle.link.internal.Ack;
import spindle.link.internal.CounterReport;
import spindle.link.internal.Topic;
import spindle.telemetry.internal.Json;

/**
 * The space packets of what goes to a broker as JSON alone. They have no secondary header, and all is big-endian.
 *
 * <pre>
 * an ack            u8 status | u8 1 if it has a counter | u64 counter | u32 epoch | u64 milliseconds | text command
 *                   | text reason | [u64 nonce | u64 counter | u64 tag, of a counter report]
 * the others        the message as a broker has it; the dictionary and its layouts deflated
 *
 * text              u16 length, 0xFFFF for null | UTF-8
 * </pre>
 */
public final class RadioPackets {
    /** The length of a space packet's primary header. */
    public static final int HEADER = 6;

    private static final List<Ack.Status> STATUSES =
            List.of(Ack.Status.ACCEPTED, Ack.Status.REFUSED, Ack.Status.DONE, Ack.Status.FAILED);
    /* The ground knows a command by its counter, and an echo of a file's piece would take whole frames. */
    private static final int LONGEST_ECHO = 80;
    private static final int LONGEST_REASON = 4000;
    private static final int NULL = 0xFFFF;

    private RadioPackets() {}

    /** Returns the packet of a message that is no record or event, if it has one. */
    public static Optional<byte[]> of(Topic topic, byte[] payload, int count) {
        try {
            Optional<Traffic> traffic = Traffic.of(topic.equals(Topic.REPORT) ? Topic.ACK : topic);
            byte[] body = traffic.equals(Optional.of(Traffic.ACK)) ? ackBody(Json.object(payload)) : payload;
            return traffic.filter(kind -> body.length > 0 && HEADER + body.length <= Segment.LONGEST_PACKET)
                    .map(kind -> packet(kind, count & 0x3FFF, body));
        } catch (IOException notJson) {
            return Optional.empty();
        }
    }

    /** Returns the JSON of a packet of this class's, or nothing if it is telemetry or an event. */
    public static Optional<byte[]> json(Traffic traffic, byte[] packet) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(packet).position(HEADER);
        try {
            return switch (traffic) {
                case ACK -> Optional.of(ack(in).toJson());
                case FILE, MINMAX, PIECE, RECEIPT, LAYOUTS, DICTIONARY ->
                    Optional.of(Arrays.copyOfRange(packet, HEADER, packet.length));
                default -> Optional.empty();
            };
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw new IOException("an ack is malformed", e);
        }
    }

    /** Reads a text, of these packets or of telemetry's. */
    public static @Nullable String text(ByteBuffer in) {
        int length = Short.toUnsignedInt(in.getShort());
        if (length == NULL) {
            return null;
        }
        byte[] bytes = new byte[length];
        in.get(bytes);
        return new String(bytes, UTF_8);
    }

    static byte[] packet(Traffic traffic, int count, byte[] body) {
        return ByteBuffer.allocate(HEADER + body.length)
                .putShort((short) traffic.apid)
                .putShort((short) (0xC000 | count))
                .putShort((short) (body.length - 1))
                .put(body)
                .array();
    }

    /** Returns the body of an ack's packet, given its JSON form. */
    static byte[] ackBody(Map<String, @Nullable Object> ack) {
        ByteBuffer out = ByteBuffer.allocate(64 + 3 * (LONGEST_ECHO + LONGEST_REASON));
        out.put((byte) STATUSES.stream().map(Ack.Status::word).toList().indexOf(String.valueOf(ack.get("status"))));
        out.put((byte) (ack.get("counter") == null ? 0 : 1))
                .putLong(number(ack, "counter").longValue());
        out.putInt(number(ack, "epoch").intValue())
                .putLong(Math.round(number(ack, "seconds").doubleValue() * 1000));
        put(out, ack.get("command") instanceof String text && text.length() <= LONGEST_ECHO ? text : null);
        put(
                out,
                ack.get("reason") instanceof String text
                        ? text.substring(0, Math.min(text.length(), LONGEST_REASON))
                        : null);
        if (ack.get("report") instanceof Map<?, ?> report && report.get("counter") instanceof Number counter) {
            out.putLong(HexFormat.fromHexDigitsToLong(String.valueOf(report.get("nonce"))))
                    .putLong(counter.longValue())
                    .putLong(HexFormat.fromHexDigitsToLong(String.valueOf(report.get("tag"))));
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    private static Ack ack(ByteBuffer in) {
        Ack.Status status = STATUSES.get(in.get());
        boolean counted = in.get() != 0;
        long counter = in.getLong();
        long epoch = Integer.toUnsignedLong(in.getInt());
        double seconds = in.getLong() / 1000.0;
        return new Ack(
                counted ? OptionalLong.of(counter) : OptionalLong.empty(),
                text(in),
                status,
                text(in),
                epoch,
                seconds,
                in.hasRemaining()
                        ? Optional.of(new CounterReport(in.getLong(), in.getLong(), in.getLong()))
                        : Optional.empty());
    }

    private static Number number(Map<String, @Nullable Object> form, String name) {
        return form.get(name) instanceof Number number ? number : 0;
    }

    private static void put(ByteBuffer out, @Nullable String text) {
        byte[] bytes = text == null ? new byte[0] : text.getBytes(UTF_8);
        out.putShort((short) (text == null ? NULL : bytes.length)).put(bytes);
    }
}
