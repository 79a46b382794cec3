package spindle.app.internal.runtime;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import spindle.scheduler.MonotonicClock;
import spindle.settings.internal.Times;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;

/** UTC, which is only a label: it may be unknown, and may jump. No timer depends on it. */
public final class Calendar {
    private static final Duration JUMP = Duration.ofSeconds(1);

    private final MonotonicClock clock;
    private final Supplier<Optional<Instant>> system;
    private final EventType tied;
    private Optional<Instant> given = Optional.empty();
    private long givenNanos;
    private Optional<Instant> suggested = Optional.empty();
    private long suggestedNanos;
    private Optional<Instant> announced = Optional.empty();
    private long announcedNanos;

    public Calendar(Dictionary dictionary, MonotonicClock clock, Supplier<Optional<Instant>> system) {
        this.clock = clock;
        this.system = system;
        tied = dictionary.event(
                "time.utc",
                Severity.INFO,
                "Ties this event's epoch and seconds to UTC, when that is first known or jumps",
                "utc");
        dictionary.command(
                "time set",
                List.of(new Argument.Text("UTC", true)),
                "Gives UTC for the rest of this start, in place of the system's",
                values -> {
                    set(Times.utc(values.text(0))
                            .orElseThrow(() -> new CommandRefusal("UTC is written as in 2026-06-01T12:00:00Z")));
                    return "UTC is set";
                });
    }

    public Optional<Instant> now() {
        return given.isPresent()
                ? given.map(then -> then.plusNanos(clock.nanos() - givenNanos))
                : system.get().or(() -> suggested.map(then -> then.plusNanos(clock.nanos() - suggestedNanos)));
    }

    /** Takes UTC from a better source than the system's clock. */
    public void set(Instant utc) {
        given = Optional.of(utc);
        givenNanos = clock.nanos();
        watch();
    }

    /** Takes a receiver's UTC at some time, for whenever neither the ground nor the system gives one. */
    public void suggest(Instant utc, long nanos) {
        suggested = Optional.of(utc);
        suggestedNanos = nanos;
    }

    /** Raises the event if UTC has become known, or has jumped. */
    public void watch() {
        now().ifPresent(utc -> {
            long nanos = clock.nanos();
            if (announced
                    .map(then -> Duration.between(then.plusNanos(nanos - announcedNanos), utc)
                                    .abs()
                                    .compareTo(JUMP)
                            > 0)
                    .orElse(true)) {
                announced = Optional.of(utc);
                announcedNanos = nanos;
                tied.raise(utc);
            }
        });
    }
}
