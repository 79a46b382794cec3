package spindle.settings.internal;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Locale;
import java.util.Optional;

/** Times as people type them, in ISO 8601. */
public final class Times {
    private static final Instant FIRST = Instant.parse("1980-01-01T00:00:00Z");
    private static final Instant LAST = Instant.parse("2100-01-01T00:00:00Z");

    private Times() {}

    /** Reads a date, or a date and time, from 1980 to 2099. Without an offset it is UTC. */
    public static Optional<Instant> utc(String word) {
        String text = word.strip().toUpperCase(Locale.ROOT).replace(' ', 'T');
        try {
            Instant time;
            if (!text.contains("T")) {
                time = LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC);
            } else if (text.matches(".*T.*[-+Z].*")) {
                time = OffsetDateTime.parse(text).toInstant();
            } else {
                time = LocalDateTime.parse(text).toInstant(ZoneOffset.UTC);
            }
            return Optional.of(time).filter(it -> !it.isBefore(FIRST) && it.isBefore(LAST));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
