package spindle.flatsat.internal.bench;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.flight.Flight;
import spindle.telemetry.internal.JsonForms;
import spindle.telemetry.internal.Severity;
import spindle.telemetry.internal.Stamp;

/** The flight computer: it runs the flight program, loses it to the watchdog or a power cut, and starts it again. */
public final class Computer {
    private static final double WATTS = 3;
    private static final long RESTART_NANOS = 2_000_000_000;

    private final Bench bench;
    private final Outside outside;
    private @Nullable Flight flight;
    private long startNanos;
    private Stamp lastStamp = new Stamp(0, 0);

    Computer(Bench bench, Outside outside) {
        this.bench = bench;
        this.outside = outside;
    }

    /** Returns the flight program, unless it is between two starts. */
    public Optional<Flight> flight() {
        return Optional.ofNullable(flight);
    }

    /** Returns the flight program's time, which stands still between two starts. */
    public Stamp stamp() {
        return flight == null ? lastStamp : flight.dictionary().now();
    }

    /** Takes the power away for a time. The program has no last word, and the wheels keep their own supply. */
    public void cutPower(long nanos) {
        stop(nanos);
        bench.coils().drive(0, 0, 0);
    }

    /** Lets a task never run again in this start. */
    public void hang(String task) {
        flight().map(Flight::scheduler)
                .ifPresent(scheduler -> scheduler.tasks().stream()
                        .filter(each -> each.name().equals(task))
                        .forEach(scheduler::suspend));
    }

    double watts() {
        return flight == null ? 0 : WATTS;
    }

    /** Starts the program, if it is time to. */
    void startIfDue() {
        if (flight == null && bench.nanos() >= startNanos) {
            flight = new Flight(bench.config(), new BenchPlatform(bench, outside));
        }
    }

    /** Does all that is due now, and returns how long it is until more is. */
    long run() {
        startIfDue();
        if (flight == null) {
            return startNanos - bench.nanos();
        }
        flight.scheduler().runReady();
        return flight.scheduler().idleNanos();
    }

    /** Does what the watchdog's thread does on a real computer. */
    void checkWatchdog() {
        Flight watched = flight;
        if (watched != null) {
            watched.watchdog().check().ifPresent(bite -> {
                watched.makeSafe();
                outside.happened(
                        Severity.ERROR,
                        "bench.watchdog",
                        JsonForms.object("task", bite.task(), "reason", bite.reason()));
                stop(RESTART_NANOS);
            });
        }
    }

    private void stop(long forNanos) {
        if (flight != null) {
            lastStamp = stamp();
            flight = null;
            outside.closeLink();
        }
        startNanos = Math.max(startNanos, bench.nanos() + forNanos);
    }
}
