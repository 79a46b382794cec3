package spindle.link.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * An answer to a command: refused, or accepted and then done or failed.
 *
 * @param counter unsigned; empty if the bytes had none that could be read
 * @param command the command's text; null unless it was authentic, so that a stranger's text is never passed on
 * @param report present in the answer to a counter query
 */
public record Ack(
        OptionalLong counter,
        @Nullable String command,
        Status status,
        @Nullable String reason,
        long epoch,
        double seconds,
        Optional<CounterReport> report) {
    private static final JsonFactory JSON = new JsonFactory();
    private static final byte[] QUERY_HEAD = "{\"counter\":0,".getBytes(StandardCharsets.US_ASCII);

    public Ack(
            OptionalLong counter,
            @Nullable String command,
            Status status,
            @Nullable String reason,
            long epoch,
            double seconds) {
        this(counter, command, status, reason, epoch, seconds, Optional.empty());
    }

    /** How far the command got. */
    public enum Status {
        ACCEPTED,
        REFUSED,
        DONE,
        FAILED;

        /** Returns the word that stands in the JSON. */
        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Returns whether a payload from {@link #toJson} has the counter 0. */
    public static boolean hasQueryCounter(byte[] json) {
        int length = QUERY_HEAD.length;
        return json.length >= length && Arrays.equals(json, 0, length, QUERY_HEAD, 0, length);
    }

    /** Returns the payload for the {@code ack} topic. */
    public byte[] toJson() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = JSON.createGenerator(bytes)) {
            json.writeStartObject();
            json.writeFieldName("counter");
            if (counter.isPresent()) {
                json.writeNumber(Long.toUnsignedString(counter.getAsLong()));
            } else {
                json.writeNull();
            }
            json.writeStringField("command", command);
            json.writeStringField("status", status.word());
            json.writeStringField("reason", reason);
            json.writeNumberField("epoch", epoch);
            json.writeNumberField("seconds", seconds);
            if (report.isPresent()) {
                json.writeObjectFieldStart("report");
                json.writeStringField(
                        "nonce", HexFormat.of().toHexDigits(report.get().nonce()));
                json.writeFieldName("counter");
                json.writeNumber(Long.toUnsignedString(report.get().counter()));
                json.writeStringField(
                        "tag", HexFormat.of().toHexDigits(report.get().tag()));
                json.writeEndObject();
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
