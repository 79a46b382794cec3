package spindle.ground.internal.command;

import com.fasterxml.jackson.databind.JsonNode;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import spindle.link.internal.Ack;
import spindle.link.internal.Command;
import spindle.link.internal.CommandGate;
import spindle.link.internal.CommandKey;
import spindle.link.internal.CounterReport;
import spindle.link.internal.UsedCounters;

/**
 * What a station knows of the spacecraft's command counter and nonce. A signed report is the source. Health records
 * stand in where no report comes. It has no network or clock.
 */
final class CounterTracker {
    private static final long SECOND = 1_000_000_000;
    private static final long HEALTH_NANOS = 5 * SECOND;
    /** Health is not signed, so a false record must not be able to use up the counters. */
    private static final long MOST_UNSIGNED_LEAD_MICROS = Duration.ofDays(7).toSeconds() * 1_000_000;
    /** This station's own commands may be on their way, or lost, and then lead the report by less than this. */
    private static final long MOST_OWN_LEAD = 1L << 32;
    /** Two stations that go on from the same report then seldom pick the same counter. */
    private static final int MOST_STEP = 1000;

    private record Query(Command command, CommandKey key) {}

    private record Health(long nonce, long counter, boolean nonceRequired, long nanos) {
        boolean credible(long clockMicros) {
            return Long.compareUnsigned(counter, clockMicros + MOST_UNSIGNED_LEAD_MICROS) < 0;
        }
    }

    private final SecureRandom random = new SecureRandom();
    private final long lagNanos;
    private @Nullable Query query;
    private long askedNanos;
    private boolean answeredWithNoReport;
    private boolean keyRefused;
    private OptionalLong nonce = OptionalLong.empty();
    /** Whether a report, or a command that was taken, has shown that the nonce and the floor serve. */
    private boolean confirmed;

    private long confirmedNanos;
    private @Nullable Health health;
    private long floor;

    CounterTracker(Duration lag) {
        lagNanos = lag.toNanos();
    }

    /** Returns whether a command can be signed now with no query. */
    boolean known(long nanos) {
        // An unsigned answer may be an old or a false one, so the report is given time to follow it.
        boolean noReport = answeredWithNoReport && nanos - askedNanos > SECOND;
        return current(nanos) || (noReport && (keyRefused || recentHealth(nanos).isPresent()));
    }

    /**
     * Returns whether a query is overdue and a health record can take the report's place. A flight program that takes no
     * queries, or a broker that does not pass them, gives no answer at all.
     */
    boolean healthServes(long clockMicros, long nanos) {
        return query != null
                && nanos - askedNanos > SECOND + 2 * lagNanos
                && recentHealth(nanos)
                        .filter(last -> last.credible(clockMicros))
                        .isPresent();
    }

    /** Returns a query, if it is time to send one. An unanswered one is repeated, so a late answer still counts. */
    Optional<Command> query(String command, CommandKey key, long nanos) {
        Query last = query;
        if (last == null || !last.key().fingerprint().equals(key.fingerprint())) {
            last = new Query(CounterReport.query(random.nextLong(), command), key);
            query = last;
            answeredWithNoReport = false;
        } else if (answeredWithNoReport || nanos - askedNanos < 2 * SECOND + lagNanos) {
            return Optional.empty();
        }
        askedNanos = nanos;
        return Optional.of(last.command());
    }

    /** Returns the nonce for a command that leaves now, or nothing if it is to go blind. */
    OptionalLong nonce(long nanos) {
        if (current(nanos)) {
            return nonce;
        }
        // The next command asks anew.
        query = null;
        answeredWithNoReport = false;
        Optional<Health> recent = recentHealth(nanos);
        Optional<Health> source = recent.or(() -> Optional.ofNullable(health).filter(Health::nonceRequired));
        // An old record may be of an earlier start, so its nonce is tried only once.
        health = recent.orElse(null);
        nonce = source.map(it -> OptionalLong.of(it.nonce())).orElse(OptionalLong.empty());
        return nonce;
    }

    /** Takes the next counter: the clock's, unless that would be refused. */
    long nextCounter(long clockMicros, long nanos) {
        Health last = health;
        if (!current(nanos) && last != null && last.credible(clockMicros)) {
            floor = UsedCounters.max(floor, last.counter());
        }
        floor = Long.compareUnsigned(clockMicros, floor) > 0 ? clockMicros : floor + 1 + random.nextInt(MOST_STEP);
        return floor;
    }

    /** Takes any message from the {@code ack} topic, and whether it is for a command of this station's. */
    void onAck(JsonNode ack, boolean own, long nanos) {
        boolean accepted = ack.path("status").asText().equals(Ack.Status.ACCEPTED.word());
        if (ack.path("counter").asText().equals(Long.toString(CounterReport.QUERY_COUNTER))) {
            onQueryAnswer(ack, nanos);
        } else if (own && accepted) {
            confirm(nanos);
        } else if (own ? ack.path("status").asText().equals(Ack.Status.REFUSED.word()) : accepted) {
            // Another station has moved the counter, or a refusal shows that the report is out of date.
            expire();
        }
    }

    void onHealth(JsonNode record, long nanos) {
        JsonNode values = record.path("values");
        hex(values.path("command.nonce")).ifPresent(heard -> {
            health = new Health(
                    heard,
                    values.path("command.counter").asLong(),
                    values.path("command.nonce_required").asBoolean(),
                    nanos);
            if (!nonce.equals(OptionalLong.of(heard))) {
                expire();
            }
        });
    }

    /** Makes the next command ask again. */
    void expire() {
        confirmed = false;
    }

    private void confirm(long nanos) {
        confirmed = true;
        confirmedNanos = nanos;
    }

    private void onQueryAnswer(JsonNode ack, long nanos) {
        Query asked = query;
        if (asked == null) {
            return;
        }
        JsonNode json = ack.path("report");
        CounterReport report = new CounterReport(
                hex(json.path("nonce")).orElse(0),
                Messages.counter(json),
                hex(json.path("tag")).orElse(0));
        if (report.answers(asked.command(), asked.key())) {
            query = null;
            answeredWithNoReport = false;
            nonce = OptionalLong.of(report.nonce());
            confirm(nanos);
            floor = Long.compareUnsigned(floor - report.counter(), MOST_OWN_LEAD) < 0 ? floor : report.counter();
        } else if (json.isMissingNode()) {
            answeredWithNoReport = true;
            keyRefused = ack.path("reason").asText().startsWith(CommandGate.BAD_SIGNATURE);
        }
    }

    /** Returns whether a signed report, or a command that was taken, has come just now. */
    boolean current(long nanos) {
        return confirmed && nanos - confirmedNanos < 2 * SECOND + lagNanos;
    }

    private Optional<Health> recentHealth(long nanos) {
        return Optional.ofNullable(health).filter(last -> nanos - last.nanos() < HEALTH_NANOS + lagNanos);
    }

    private static OptionalLong hex(JsonNode json) {
        return json.asText().matches("\\p{XDigit}{16}")
                ? OptionalLong.of(HexFormat.fromHexDigitsToLong(json.asText()))
                : OptionalLong.empty();
    }
}
