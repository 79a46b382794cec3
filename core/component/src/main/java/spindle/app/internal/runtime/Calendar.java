package spindle.app.internal.runtime;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.state.Store;
import spindle.scheduler.MonotonicClock;
import spindle.settings.internal.Times;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;

/**
 * UTC, from the best source that has given it in this start. It may be unknown, and may jump. No timer depends on it.
 *
 * <p>A source that falls silent keeps its rank, and the monotonic clock carries its last time on. The system clock counts
 * with the same crystal, so it could do no better, and it may be stale.
 */
public final class Calendar {
    /** Where UTC comes from, the best first. */
    private enum Source {
        GROUND,
        GNSS,
        SYSTEM,
        CARRIED,
        UNTRUSTED,
        NONE
    }

    /* A receiver or NTP often answers within this time of a start, and then there is nothing to warn of. */
    private static final long WARNING_DELAY_NANOS = Duration.ofSeconds(10).toNanos();

    private final MonotonicClock clock;
    private final SystemClock system;
    private final Supplier<SystemClock.Trust> trust;
    private final BooleanSupplier receiverIgnored;
    private final ReceiverTime receiver = new ReceiverTime();
    private final CarriedTime nextStart;
    private final Map<Source, TimeReference> references = new EnumMap<>(Source.class);
    private final EventType tied;
    private final EventType changed;
    private final EventType untrusted;
    private Source source = Source.NONE;
    private long sourceSinceNanos;
    private boolean warned;
    private SystemClock.@Nullable Trust lastTrust;
    private @Nullable TimeReference announced;

    public Calendar(
            Dictionary dictionary,
            MonotonicClock clock,
            Store store,
            SystemClock system,
            Supplier<SystemClock.Trust> trust,
            BooleanSupplier receiverIgnored) {
        this.clock = clock;
        this.system = system;
        this.trust = trust;
        this.receiverIgnored = receiverIgnored;
        nextStart = new CarriedTime(store, system);
        note(Source.CARRIED, nextStart.kept());
        tied = dictionary.event(
                "time.utc",
                Severity.INFO,
                "Gives the UTC of this event's epoch and seconds. Sent when UTC first becomes known, or jumps",
                "utc");
        changed = dictionary.event("time.source", Severity.INFO, "UTC now comes from another source", "source");
        untrusted = dictionary.event(
                "time.untrusted",
                Severity.WARNING,
                "The only source of UTC is a system clock that may be wrong",
                "effect");
        declareChannels(dictionary);
        declareCommands(dictionary);
    }

    /** Returns UTC as a label for records. It may come from a stale clock, so nothing may act on it. */
    public Optional<Instant> label() {
        watch();
        return reference(source).map(time -> time.at(clock.nanos()));
    }

    /** Returns UTC, if it is good enough to point the spacecraft and to run commands by. */
    public Optional<Instant> trusted() {
        return label().filter(utc -> source != Source.UNTRUSTED);
    }

    /** Takes the time of a receiver's fix, which came at some moment. Returns whether it is believed. */
    public boolean takeFix(Instant utc, long nanos) {
        return receiver.take(new TimeReference(utc, nanos), trustedReference());
    }

    /** Chooses the source, and raises the events if that has changed, or if UTC has become known or has jumped. */
    public void watch() {
        long nanos = clock.nanos();
        boolean systemTrusted = readSources(nanos);
        Source best = references.keySet().stream().findFirst().orElse(Source.NONE);
        if (best != source) {
            source = best;
            sourceSinceNanos = nanos;
            warned = false;
            changed.raise(best);
        }
        if (source == Source.UNTRUSTED && !warned && nanos - sourceSinceNanos >= WARNING_DELAY_NANOS) {
            warned = true;
            untrusted.raise(
                    "no TLE is used, and sequence steps at a UTC time wait; send `time set`, or see time.trust_system_clock");
        }
        boolean jumped = reference(source)
                .map(time -> announce(new TimeReference(time.at(nanos), nanos)))
                .orElse(false);
        // The next start would prefer a trusted system clock, so the disk is then spared.
        nextStart.keep(systemTrusted ? Optional.empty() : trustedReference(), jumped);
    }

    /** Returns whether the system clock is trusted at this moment. */
    private boolean readSources(long nanos) {
        if (receiverIgnored.getAsBoolean()) {
            receiver.forget();
        }
        note(Source.GNSS, receiver.believed());
        Optional<Instant> shown = system.utc();
        note(Source.UNTRUSTED, shown.map(utc -> new TimeReference(utc, nanos)));
        Optional<Instant> vouched = switch (trust.get()) {
            case AUTO -> system.synchronizedUtc();
            case ALWAYS -> shown;
            case NEVER -> Optional.empty();
        };
        // A clock that has only lost its time server was right when it last had one, so that reading is kept.
        // One that was taken under another setting is not.
        if (vouched.isPresent() || shown.isEmpty() || trust.get() != lastTrust) {
            note(Source.SYSTEM, vouched.map(utc -> new TimeReference(utc, nanos)));
        }
        lastTrust = trust.get();
        return vouched.isPresent();
    }

    private boolean announce(TimeReference now) {
        if (announced != null && announced.matches(now)) {
            return false;
        }
        announced = now;
        tied.raise(now.utc());
        return true;
    }

    private void declareChannels(Dictionary dictionary) {
        dictionary.text(
                "time.source",
                "Where UTC comes from: GROUND, GNSS, SYSTEM, CARRIED, UNTRUSTED or NONE",
                () -> source.name());
        dictionary.real(
                "time.age",
                "s",
                "Time since a trusted source last gave UTC",
                () -> trustedReference()
                        .map(time -> (clock.nanos() - time.nanos()) / 1e9)
                        .orElse(Double.NaN));
        dictionary.real(
                "time.system_offset",
                "s",
                "How far the system clock is ahead of a trusted UTC",
                () -> trustedReference()
                        .flatMap(time -> reference(Source.UNTRUSTED)
                                .map(shown -> ChronoUnit.MILLIS.between(time.at(shown.nanos()), shown.utc()) / 1e3))
                        .orElse(Double.NaN));
    }

    private void declareCommands(Dictionary dictionary) {
        dictionary.command(
                "time set",
                List.of(new Argument.Text("UTC", true)),
                "Sets UTC until the next restart, and overrides every other time source",
                values -> {
                    Instant utc = Times.utc(values.text(0))
                            .orElseThrow(() -> new CommandRefusal("UTC is written as in 2026-06-01T12:00:00Z"));
                    references.put(Source.GROUND, new TimeReference(utc, clock.nanos()));
                    watch();
                    return "UTC is set";
                });
        dictionary.command(
                "time unset",
                List.of(),
                "Cancels `time set`, and discards a UTC that was kept from before a restart",
                values -> {
                    references.remove(Source.GROUND);
                    references.remove(Source.CARRIED);
                    watch();
                    return "the source of UTC is " + source;
                });
    }

    private void note(Source from, Optional<TimeReference> time) {
        time.ifPresentOrElse(known -> references.put(from, known), () -> references.remove(from));
    }

    private Optional<TimeReference> reference(Source from) {
        return Optional.ofNullable(references.get(from));
    }

    private Optional<TimeReference> trustedReference() {
        return source == Source.UNTRUSTED ? Optional.empty() : reference(source);
    }
}
