package spindle.ground.internal.station;

import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import spindle.ground.internal.archive.Archive;
import spindle.ground.internal.archive.Entry;
import spindle.ground.internal.archive.Spans;
import spindle.ground.internal.archive.Spans.Span;
import spindle.ground.internal.command.Order;
import spindle.link.internal.Expiry;

/**
 * Decides what to ask the spacecraft for, one command at a time, so that the archive comes to hold all that the logs
 * on board do. It has no clock or network.
 */
final class Backfill {
    /** How long a record may be on its way, and how long a backlog may pause, before anything counts as missing. */
    static final long PATIENCE_NANOS = 2_000_000_000L;

    private static final long IN_CONTACT_NANOS = 15_000_000_000L;
    private static final long LONGEST_PAUSE_NANOS = 60_000_000_000L;
    private static final long STALLED_NANOS = 20_000_000_000L;
    private static final Duration TIMEOUT = Duration.ofHours(1);
    private static final int MOST_AT_ONCE = 200;
    /** Enough to find a record that a crash has spared, which vouches for those before it. */
    private static final int PROBE = 8;

    /** A log that still grows would be released a few records at a time, each with a command and an event. */
    private static final int STEADY = 3;

    private static final int TRIES = 3;

    /** What is known of one log on board, in one era. */
    private static final class Log {
        final String name;
        final Spans unavailable = new Spans();
        long first;
        long next;
        /** What {@code next} was a while ago, so that all below it should have come. */
        long settled;

        /** How many health records in a row have had the same {@code next}. */
        int steady;

        long settling;
        long settlingNanos;
        long backlogNanos;

        @Nullable
        Span asked;

        int answers;

        Log(String name, long nanos, long patienceNanos) {
            this.name = name;
            settlingNanos = nanos - patienceNanos;
            backlogNanos = nanos;
        }
    }

    private final Archive archive;
    private final boolean release;
    private final Supplier<Duration> lag;
    private final Map<String, Log> logs = new LinkedHashMap<>();
    private long era = -1;
    private long epoch;
    private long healthNanos;
    private long pauseNanos;
    private long endedNanos;
    private @Nullable Log asking;

    /** The flag says whether to free the experiment log on board once it is all here. */
    Backfill(Archive archive, boolean release) {
        this(archive, release, () -> Duration.ZERO);
    }

    /** The same over a slow link, where each log has its turn only now and then, and little is asked for at once. */
    Backfill(Archive archive, boolean release, Supplier<Duration> lag) {
        this.lag = lag;

        this.archive = archive;
        this.release = release;
    }

    /** Takes an entry that the archive has taken. */
    void heard(Entry entry, long nanos) {
        if (era != archive.era()) {
            era = archive.era();
            logs.clear();
            pauseNanos = 0;
        }
        Log backlog = logs.get(entry.log());
        if (backlog != null && entry.sequence() < backlog.next) {
            backlog.backlogNanos = nanos;
        }
        if (entry.log().equals("health")) {
            epoch = entry.epoch();
            healthNanos = nanos;
            for (String name : Entry.STORED) {
                long first = entry.json().at("/values/log." + name + ".first").asLong(-1);
                long next = entry.json().at("/values/log." + name + ".next").asLong(-1);
                if (first >= 0 && next >= first) {
                    Log log = logs.computeIfAbsent(name, key -> new Log(key, nanos, patienceNanos()));
                    log.steady = next == log.next ? Math.min(STEADY, log.steady + 1) : 1;
                    log.first = first;
                    log.next = next;
                }
            }
        }
    }

    /** Returns the command to send now, if there is one. Call it often, and {@link #ended} before it comes again. */
    Optional<Order> next(long nanos) throws IOException {
        if (nanos - healthNanos > IN_CONTACT_NANOS + lag.get().toNanos()
                || (pauseNanos > 0 && nanos - endedNanos < pauseNanos)) {
            return Optional.empty();
        }
        for (Log log : logs.values()) {
            if (nanos - log.settlingNanos >= patienceNanos()) {
                log.settled = log.settling;
                log.settling = log.next;
                log.settlingNanos = nanos;
            }
        }
        for (Log log : logs.values()) {
            Optional<String> words = nanos - log.backlogNanos < patienceNanos() ? Optional.empty() : words(log);
            if (words.isPresent()) {
                asking = log;
                log.backlogNanos = nanos;
                // In another epoch the numbers may mean other records.
                return Optional.of(new Order(
                        words.get(),
                        TIMEOUT.plus(lag.get().multipliedBy(10)),
                        OptionalLong.empty(),
                        Optional.of(new Expiry(epoch, 0xFFFF_FFFFL))));
            }
        }
        return Optional.empty();
    }

    /** Returns whether the last command has brought nothing for so long that the pass is better spent on a new one. */
    boolean stalled(long nanos) {
        return asking != null && nanos - asking.backlogNanos > STALLED_NANOS;
    }

    void ended(boolean done, long nanos) {
        endedNanos = nanos;
        pauseNanos = done ? 0 : Math.min(LONGEST_PAUSE_NANOS, Math.max(PATIENCE_NANOS, 2 * pauseNanos));
        if (asking != null) {
            asking.backlogNanos = nanos;
            asking.answers += done ? 1 : 0;
        }
    }

    /** Returns how many of a log's records on board are not here, if that is known. */
    OptionalLong missing(String name) {
        Log log = logs.get(name);
        return log == null ? OptionalLong.empty() : OptionalLong.of(size(gaps(log)));
    }

    /** Returns how many of those the spacecraft has been asked for in vain. */
    long unavailable(String name) {
        Log log = logs.get(name);
        return log == null ? 0 : size(gaps(log)) - size(wanted(log));
    }

    private Optional<String> words(Log log) throws IOException {
        List<Span> wanted = wanted(log);
        if (wanted.isEmpty()) {
            boolean whole = log.next > log.first
                    && log.steady == STEADY
                    && log.settled == log.next
                    && gaps(log).isEmpty();
            if (!(release && log.name.equals("experiment") && whole)) {
                return Optional.empty();
            }
            // The next health record may be seconds away, and says again what is still on board.
            log.first = log.next;
            return Optional.of("log release " + (log.next - 1));
        }
        Span gap = wanted.get(wanted.size() - 1);
        int most = archive.hasHad(log.name, gap.last()) || !lag.get().isZero() ? PROBE : MOST_AT_ONCE;
        Span span = new Span(Math.max(gap.first(), gap.last() - most + 1), gap.last());
        if (!span.equals(log.asked)) {
            log.asked = span;
            log.answers = 0;
        } else if (log.answers == TRIES) {
            log.unavailable.add(span);
            return Optional.empty();
        }
        return Optional.of("log send " + log.name + " " + span.first() + " " + span.last());
    }

    private List<Span> gaps(Log log) {
        return archive.missing(log.name, new Span(log.first, Math.min(log.settled, log.next) - 1));
    }

    private List<Span> wanted(Log log) {
        return gaps(log).stream()
                .flatMap(gap -> log.unavailable.missing(gap).stream())
                .toList();
    }

    private static long size(List<Span> spans) {
        return spans.stream().mapToLong(Span::size).sum();
    }

    private long patienceNanos() {
        return PATIENCE_NANOS + 5 * lag.get().toNanos();
    }
}
