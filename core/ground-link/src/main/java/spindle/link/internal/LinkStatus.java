package spindle.link.internal;

import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.JsonForms;

/**
 * How a link carries the downlink at present. It is retained on the topic {@code link}.
 *
 * @param dictionary the first 16 hex digits of the SHA-256 of the JSON dictionary
 */
public record LinkStatus(Format format, double bytesPerSec, double roundTripSeconds, String dictionary) {
    /** In which form records, events and answers cross the link. */
    public enum Format {
        /** All as JSON, and records and events as packets too. */
        JSON,
        /** Answers, events and an abridged health record as JSON, and all else as deflated packets. */
        MIXED,
        /** All as deflated packets. */
        COMPACT
    }

    public static String hash(byte[] dictionaryJson) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(dictionaryJson), 0, 8);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }

    /** Returns nothing for a message that is not one of these. */
    public static Optional<LinkStatus> read(byte[] json) {
        try {
            Map<String, @Nullable Object> form = Json.object(json);
            return form.get("bit_s") instanceof Number bits && form.get("round_trip_s") instanceof Number seconds
                    ? Optional.of(new LinkStatus(
                            Format.valueOf(String.valueOf(form.get("format")).toUpperCase(Locale.ROOT)),
                            Math.max(1, bits.doubleValue() / Byte.SIZE),
                            Math.max(0, Math.min(600, seconds.doubleValue())),
                            String.valueOf(form.get("dictionary"))))
                    : Optional.empty();
        } catch (IOException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    public byte[] json() {
        return Json.bytes(JsonForms.object(
                "format",
                format.name().toLowerCase(Locale.ROOT),
                "bit_s",
                Math.round(Byte.SIZE * bytesPerSec),
                "round_trip_s",
                Math.round(1000 * roundTripSeconds) / 1000.0,
                "dictionary",
                dictionary));
    }
}
