package spindle.telemetry.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A setting that the ground can change.
 *
 * @param value as TOML, at this start
 * @param configured its value with no override from the ground, or null if it then has none
 * @param kind what it may be, in words
 * @param restart whether a change waits for the next start
 */
public record Parameter(String name, String value, @Nullable String configured, String kind, boolean restart) {
    /** Returns the sum of the CRC-32s of each {@code key=value}, with the key in lower case, to 32 bits. */
    public static long checksum(Map<String, String> values) {
        long sum = 0;
        for (Map.Entry<String, String> each : values.entrySet()) {
            CRC32 crc = new CRC32();
            crc.update((each.getKey().toLowerCase(Locale.ROOT) + "=" + each.getValue()).getBytes(UTF_8));
            sum += crc.getValue();
        }
        return sum & 0xFFFF_FFFFL;
    }
}
