package spindle.flatsat.internal.scenario;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import spindle.flatsat.internal.bench.Bench;
import spindle.flatsat.internal.emulator.EmulatedWheel;
import spindle.modes.internal.Action;
import spindle.telemetry.internal.Event;
import spindle.wheel.internal.flight.WheelSettings;

/** The rules for the wheels, coils and burn wires, held against what the bench's hardware really does. */
final class ActuatorRules {
    private ActuatorRules() {}

    static List<Check> of(Bench bench, Circumstances past) {
        return List.of(
                new WithinLimit(bench),
                new Adopted(bench, past),
                new NothingLeftOn(bench, past),
                new StowedAndStill(bench, past));
    }

    private static final class WithinLimit extends Invariant {
        // The wheel's own speed loop overshoots a little.
        private static final double MARGIN = 1.02;

        private final Bench bench;
        private final double[] limits;

        WithinLimit(Bench bench) {
            super("no wheel is driven past its limit");
            this.bench = bench;
            limits = bench.wheels().wheels().stream()
                    .mapToDouble(wheel -> Math.max(wheel.ratedRadPerSec(), Math.abs(wheel.speedRadPerSec())))
                    .toArray();
        }

        @Override
        public void truth(double t, List<@Nullable Object> values) {
            for (int i = 0; i < limits.length; i++) {
                double speed = bench.wheels().wheels().get(i).speedRadPerSec();
                if (Math.abs(speed) > MARGIN * limits[i]) {
                    broken(t, "wheel " + (i + 1) + " turned at " + speed + " rad/s");
                }
            }
        }
    }

    private static final class Adopted extends Invariant {
        private static final double WATCHED_SECONDS = 3;
        private static final double AT_REST = 10;

        private final Bench bench;
        private final Circumstances past;
        private final double[] speeds;
        private final int[] resets;
        private double startedAt = Double.NEGATIVE_INFINITY;
        private double lookedAt;

        Adopted(Bench bench, Circumstances past) {
            super("a start gives spinning wheels no reset and no step, and a wheel is at rest before it is shed");
            this.bench = bench;
            this.past = past;
            speeds = bench.wheels().wheels().stream()
                    .mapToDouble(EmulatedWheel::speedRadPerSec)
                    .toArray();
            resets = new int[speeds.length];
        }

        @Override
        public void event(double t, Event event) {
            startedAt = event.name().equals("obc.start") ? t : startedAt;
            if (event.name().equals("wheel.state")
                    && "STOPPING".equals(event.data().get("from"))
                    && "OFF".equals(event.data().get("to"))
                    && !troubled(t)) {
                int wheel = bench.config().wheels().wheels().stream()
                        .map(WheelSettings::name)
                        .toList()
                        .indexOf(String.valueOf(event.data().get("wheel")));
                if (Math.abs(bench.wheels().wheels().get(wheel).speedRadPerSec()) > AT_REST) {
                    broken(t, event.data().get("wheel") + " was switched off while it turned");
                }
            }
        }

        @Override
        public void truth(double t, List<@Nullable Object> values) {
            for (int i = 0; i < speeds.length; i++) {
                EmulatedWheel wheel = bench.wheels().wheels().get(i);
                double most = 1.2
                                * bench.config()
                                        .wheels()
                                        .wheels()
                                        .get(i)
                                        .limits()
                                        .torqueNm()
                                / wheel.inertiaKgM2()
                                * (t - lookedAt)
                        + AT_REST;
                boolean jolted = wheel.resets() != resets[i] || Math.abs(wheel.speedRadPerSec() - speeds[i]) > most;
                if (jolted && t - startedAt <= WATCHED_SECONDS && Math.abs(speeds[i]) > AT_REST && !troubled(t)) {
                    broken(
                            t,
                            "wheel " + (i + 1) + " went from " + speeds[i] + " to " + wheel.speedRadPerSec()
                                    + " rad/s, with " + (wheel.resets() - resets[i]) + " resets");
                }
                speeds[i] = wheel.speedRadPerSec();
                resets[i] = wheel.resets();
            }
            lookedAt = t;
        }

        /** A wheel that has been without power coasts for minutes. */
        private boolean troubled(double t) {
            return past.since(t - 600, "wheel-", "bus-", "command wheel");
        }
    }

    private static final class NothingLeftOn extends Invariant {
        // DIAGNOSTIC holds a coil longest. A frozen computer lasts until the external watchdog cuts its power.
        private static final double COIL_SECONDS = 15;
        private static final double FROZEN_SECONDS = 40;

        private final Bench bench;
        private final Circumstances past;
        private final double burnSeconds;
        private boolean manual;
        private double manualAt = Double.NEGATIVE_INFINITY;
        private double wiresOffAt;
        private int wires;

        NothingLeftOn(Bench bench, Circumstances past) {
            super("no coil or burn wire is left on");
            this.bench = bench;
            this.past = past;
            burnSeconds = bench.config()
                    .deployment()
                    .settings()
                    .map(settings -> settings.burn().toMillis() / 1e3)
                    .orElse(0.0);
        }

        @Override
        public void event(double t, Event event) {
            manual = event.name().equals("payload.mode")
                    ? bench.config().payload().modes().stream()
                            .anyMatch(row -> row.spec().action() == Action.MANUAL
                                    && row.name().equals(event.data().get("to")))
                    : manual && !event.name().equals("obc.start");
            // A burn wire has a supply of its own, so only the next start can end a burn that a power cut caught.
            wiresOffAt = event.name().equals("obc.start") && wires != 0 ? t - burnSeconds : wiresOffAt;
        }

        @Override
        public void truth(double t, List<@Nullable Object> values) {
            boolean running = bench.computer().flight().isPresent();
            boolean stalled = past.since(
                    t - FROZEN_SECONDS,
                    "freeze",
                    "task-hang devices",
                    "task-throw devices",
                    "task-hang deployment",
                    "task-throw deployment");
            manualAt = manual ? t : manualAt;
            double on = Math.min(bench.coils().onSeconds(), t - manualAt);
            if (bench.coils().duty().getNorm() > 0 && (!running || (on > COIL_SECONDS && !stalled))) {
                broken(
                        t,
                        "the coils were at "
                                + Arrays.toString(bench.coils().duty().toArray())
                                + (running ? " after " + on + " s on" : " with no program running"));
            }
            wiresOffAt = bench.release().burning() != wires || wires == 0 ? t : wiresOffAt;
            wires = bench.release().burning();
            if (running
                    && !stalled
                    && t - wiresOffAt > burnSeconds + 3
                    && !past.since(t - 130, "command deploy", "release-")) {
                broken(t, "burn wires " + wires + " were still on");
            }
        }
    }

    private static final class StowedAndStill extends Invariant {
        private final Bench bench;
        private final Circumstances past;
        private final double waitSeconds;
        private final boolean spinning;

        StowedAndStill(Bench bench, Circumstances past) {
            super("transmitter, wheels, coils and burn wires stay off through the wait after release");
            this.bench = bench;
            this.past = past;
            waitSeconds = bench.config()
                    .deployment()
                    .settings()
                    .map(settings -> settings.delay().toMillis() / 1e3)
                    .orElse(0.0);
            spinning = wheelsTurn();
        }

        @Override
        public void truth(double t, List<@Nullable Object> values) {
            boolean active = bench.computer().transmitting()
                    || bench.coils().duty().getNorm() > 0
                    || bench.release().burning() != 0
                    || (wheelsTurn() && !spinning);
            if (t > 0
                    && t < waitSeconds
                    && active
                    && !past.ever("umbilical", "charger", "command deploy", "command preflight")) {
                broken(t, "one of them was on");
            }
        }

        private boolean wheelsTurn() {
            return bench.wheels().wheels().stream().anyMatch(wheel -> Math.abs(wheel.speedRadPerSec()) > 1);
        }
    }
}
