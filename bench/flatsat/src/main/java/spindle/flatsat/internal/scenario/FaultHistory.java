package spindle.flatsat.internal.scenario;

import java.util.ArrayList;
import java.util.List;
import spindle.app.internal.flight.Flight;
import spindle.flatsat.internal.bench.FaultCatalogue;
import spindle.telemetry.internal.Event;

/** What has been done to the bench so far, for the rules that must allow for it. */
final class FaultHistory implements Observer {
    /** The kinds under which a value counts as a fault while it is held outside its nominal range. */
    static final String HELD_BATTERY = "battery-held";

    static final String HELD_TEMPERATURE = "thermometer-held";
    static final String[] BATTERY_MISREAD = {"battery-missing", "battery-stuck", "battery-scale", "battery-bias"};
    static final double NEVER = Double.NEGATIVE_INFINITY;

    /** One fault, however often it comes and goes. */
    private static final class Span {
        final String kind;
        final List<String> targets;
        double from;
        double until = NEVER;

        Span(String kind, List<String> targets) {
            this.kind = kind;
            this.targets = targets;
        }
    }

    private final List<Span> spans = new ArrayList<>();
    private boolean running;
    private double startedAt;
    private double stoppedAt = NEVER;
    private double powerLostAt = NEVER;
    private double brownOutAt = NEVER;

    @Override
    public void faultChanged(double t, FaultCatalogue.Named fault, boolean injected) {
        change(t, fault.kind(), fault.targets(), injected, fault.fault().lasts());
        powerLostAt = injected && fault.kind().equals("power-cut") ? t : powerLostAt;
    }

    void held(double t, String kind, boolean abnormal) {
        change(t, kind, List.of(), abnormal, true);
    }

    @Override
    public void event(double t, Event event) {
        brownOutAt = event.name().equals("bench.brown_out") ? t : brownOutAt;
        powerLostAt = brownOutAt == t || event.name().equals("bench.power_cycle") ? t : powerLostAt;
    }

    @Override
    public void started(double t, Flight flight) {
        running = true;
        startedAt = t;
    }

    @Override
    public void stopped(double t) {
        running = false;
        stoppedAt = t;
    }

    boolean running() {
        return running;
    }

    double startedAt() {
        return startedAt;
    }

    double brownOutAt() {
        return brownOutAt;
    }

    /** Returns whether the program's last stop was a loss of power, which runs no code. */
    boolean lostPower() {
        return powerLostAt >= stoppedAt;
    }

    boolean frozen() {
        return running && since(startedAt, "freeze");
    }

    /** Returns how many different faults there have been. */
    int faults() {
        return spans.size();
    }

    /** Returns whether a fault whose kind begins so has been in force at or since a time. */
    boolean since(double t, String... beginnings) {
        for (Span span : spans) {
            if (span.until >= t && begins(span.kind, beginnings)) {
                return true;
            }
        }
        return false;
    }

    /** The same, for the faults of one wheel, bus, item or task. */
    boolean sinceOn(String target, double t, String... beginnings) {
        for (Span span : spans) {
            if (span.until >= t && span.targets.contains(target) && begins(span.kind, beginnings)) {
                return true;
            }
        }
        return false;
    }

    boolean ever(String... beginnings) {
        return since(0, beginnings);
    }

    boolean inForce(String... beginnings) {
        return since(Double.POSITIVE_INFINITY, beginnings);
    }

    boolean inForceOn(String target, String... beginnings) {
        return sinceOn(target, Double.POSITIVE_INFINITY, beginnings);
    }

    /** Returns whether a fault is in force, and has been without a break since a time. */
    boolean throughout(double t, String kind) {
        return spans.stream()
                .anyMatch(span -> span.kind.equals(kind) && span.from <= t && span.until == Double.POSITIVE_INFINITY);
    }

    private static boolean begins(String text, String... beginnings) {
        for (String beginning : beginnings) {
            if (text.startsWith(beginning)) {
                return true;
            }
        }
        return false;
    }

    private void change(double t, String kind, List<String> targets, boolean injected, boolean lasts) {
        Span span = spans.stream()
                .filter(each -> each.kind.equals(kind) && each.targets.equals(targets))
                .findFirst()
                .orElse(null);
        if (injected) {
            if (span == null) {
                span = new Span(kind, targets);
                spans.add(span);
            }
            span.from = span.until == Double.POSITIVE_INFINITY ? span.from : t;
            span.until = lasts ? Double.POSITIVE_INFINITY : t;
        } else if (span != null) {
            span.until = Math.min(t, span.until);
        }
    }
}
