package spindle.flatsat.internal.scenario;

import static spindle.flatsat.internal.scenario.FaultHistory.NEVER;
import static spindle.flatsat.internal.scenario.ValueExpectation.brief;
import static spindle.flatsat.internal.scenario.WheelControl.AT_REST_RAD_PER_SEC;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.flight.Flight;
import spindle.emulator.internal.EmulatedWheel;
import spindle.flatsat.internal.bench.FaultCatalogue;
import spindle.telemetry.internal.Event;

/** The rules for the wheels, held against their power switches, their supply currents and their rotors. */
final class WheelRules {
    private WheelRules() {}

    static List<Invariant> of(Evidence evidence) {
        return List.of(
                new WithinLimit(evidence),
                new Adopted(evidence),
                new RestBeforeOff(evidence),
                new ExitHoldsSpeed(evidence),
                new LowBatteryStops(evidence),
                new ResetReported(evidence));
    }

    private abstract static class WheelRule extends Invariant {
        final WheelControl wheels;

        WheelRule(Rule rule, Evidence evidence) {
            super(rule, evidence);
            wheels = evidence.wheels();
        }

        final double[] each(IntToDoubleFunction value) {
            return IntStream.range(0, wheels.count()).mapToDouble(value).toArray();
        }
    }

    private static final class WithinLimit extends WheelRule {
        // The wheel's own speed loop overshoots a little.
        private static final double MARGIN = 1.02;

        private final double[] limits =
                each(i -> MARGIN * Math.max(wheels.rotor(i).ratedRadPerSec(), Math.abs(wheels.speed(i))));

        WithinLimit(Evidence evidence) {
            super(Rule.WHEEL_LIMIT, evidence);
        }

        @Override
        public void inspect(double t) {
            for (int i = 0; i < limits.length; i++) {
                double speed = Math.abs(wheels.speed(i));
                if (speed > limits[i]) {
                    breach(t, wheels.name(i) + " turned at " + brief(speed) + " rad/s", speed, limits[i]);
                }
            }
        }
    }

    private static final class Adopted extends WheelRule {
        private static final double WATCHED_SECONDS = 3;

        private final double[] speeds = each(wheels::speed);
        private final int[] resets = new int[speeds.length];
        private final boolean[] coasted = new boolean[speeds.length];

        Adopted(Evidence evidence) {
            super(Rule.WHEELS_ADOPTED, evidence);
        }

        @Override
        public void inspect(double t) {
            boolean watched = history.running() && t - history.startedAt() <= WATCHED_SECONDS;
            for (int i = 0; i < speeds.length; i++) {
                EmulatedWheel rotor = wheels.rotor(i);
                double speed = rotor.speedRadPerSec();
                if (watched
                        && Math.abs(speeds[i]) > AT_REST_RAD_PER_SEC
                        && !exempt(t, wheels.lost(t, i))
                        && !exempt(
                                t,
                                Exemption.WHEEL_TROUBLED,
                                wheels.troubled(history.startedAt() - WATCHED_SECONDS, i))) {
                    double torque =
                            bench.config().wheels().wheels().get(i).limits().torqueNm();
                    double most = 1.2 * torque / rotor.inertiaKgM2() + AT_REST_RAD_PER_SEC;
                    double step = Math.abs(speed - speeds[i]);
                    // A wheel that was coasting with no power resets when the start switches it on.
                    boolean reset = rotor.resets() != resets[i] && !exempt(t, Exemption.WHEEL_COASTING, coasted[i]);
                    if (reset || step > most) {
                        String how = wheels.name(i) + " went from " + brief(speeds[i]) + " to " + brief(speed)
                                + " rad/s, with " + (rotor.resets() - resets[i]) + " resets";
                        breach(t, how, step, most);
                    }
                }
                speeds[i] = speed;
                resets[i] = rotor.resets();
                coasted[i] = wheels.lost(t, i).equals(Optional.of(Exemption.WHEEL_COASTING));
            }
        }
    }

    private static final class RestBeforeOff extends WheelRule {
        RestBeforeOff(Evidence evidence) {
            super(Rule.REST_BEFORE_OFF, evidence);
        }

        @Override
        public void inspect(double t) {
            for (int i = 0; i < wheels.count(); i++) {
                if (Math.abs(wheels.speed(i)) > AT_REST_RAD_PER_SEC) {
                    exempt(t, wheels.lost(t, i));
                }
            }
        }

        @Override
        public void switchedOff(double t, int wheel) {
            double speed = Math.abs(wheels.speed(wheel));
            if (speed > AT_REST_RAD_PER_SEC && wheels.lost(t, wheel).isEmpty()) {
                breach(
                        t,
                        wheels.name(wheel) + " was switched off at " + brief(speed) + " rad/s",
                        speed,
                        AT_REST_RAD_PER_SEC);
            }
        }
    }

    /** A wheel in any mode but SPEED shows it by a speed that goes on changing while no program runs. */
    private static final class ExitHoldsSpeed extends WheelRule {
        private static final double SETTLE_SECONDS = 0.5;
        private static final double MOST_CHANGE_RAD_PER_SEC = 2;

        private double stoppedAt = Double.POSITIVE_INFINITY;
        private double[] settled = {};

        ExitHoldsSpeed(Evidence evidence) {
            super(Rule.EXIT_HOLDS_SPEED, evidence);
        }

        @Override
        public void stopped(double t) {
            stoppedAt = history.lostPower() ? Double.POSITIVE_INFINITY : t;
        }

        @Override
        public void inspect(double t) {
            if (t >= stoppedAt + SETTLE_SECONDS) {
                settled = settled.length == 0 ? each(wheels::speed) : settled;
                for (int i = 0; i < settled.length; i++) {
                    exempt(t, Exemption.WHEEL_TROUBLED, excused(i));
                }
            }
        }

        @Override
        public void started(double t, Flight flight) {
            for (int i = 0; i < settled.length; i++) {
                wheels.rotor(i).advanceTo(bench.nanos());
                double change = Math.abs(wheels.speed(i) - settled[i]);
                if (change > MOST_CHANGE_RAD_PER_SEC && bench.wheels().driven(i) && !excused(i)) {
                    String how = "with no program, " + wheels.name(i) + " was driven from " + brief(settled[i]) + " to "
                            + brief(wheels.speed(i)) + " rad/s";
                    breach(t, how, change, MOST_CHANGE_RAD_PER_SEC);
                }
            }
            stoppedAt = Double.POSITIVE_INFINITY;
            settled = new double[0];
        }

        private boolean excused(int wheel) {
            return wheels.lost(stoppedAt, wheel).isPresent()
                    || history.sinceOn(wheels.name(wheel), stoppedAt, "wheel-");
        }
    }

    private static final class LowBatteryStops extends WheelRule {
        private static final double DEBOUNCE_SECONDS = 4;

        private final double[] excusedAt = each(i -> NEVER);
        private double notUnderAt;
        private double lowAt = Double.NaN;
        private double firstLowAt = Double.POSITIVE_INFINITY;

        LowBatteryStops(Evidence evidence) {
            super(Rule.LOW_BATTERY_STOPS_WHEELS, evidence);
        }

        @Override
        public void started(double t, Flight flight) {
            notUnderAt = t;
            firstLowAt = Double.isFinite(firstLowAt) ? t : firstLowAt;
            lowAt = Double.NaN;
        }

        @Override
        public void inspect(double t) {
            FlightConfig config = bench.config();
            double volts = bench.sensors().batteryV();
            boolean under = volts < config.survival().modes().autosafeV();
            firstLowAt =
                    under || history.since(t - 1, FaultHistory.BATTERY_MISREAD) ? Math.min(t, firstLowAt) : firstLowAt;
            boolean excused = (under || !Double.isNaN(lowAt))
                    && (!config.devices().has(Device.BATTERY)
                            || exempt(t, Exemption.COMPUTER_OFF, !history.running())
                            || exempt(
                                    t,
                                    Exemption.PROGRAM_STALLED,
                                    evidence.stalled(t, "devices", "adcs", "spacecraft", "wheels"))
                            || exempt(t, Exemption.BATTERY_MISREAD, history.since(t - 1, FaultHistory.BATTERY_MISREAD))
                            || exempt(t, Exemption.COMMANDED, evidence.orders().settingsChanged())
                            || exempt(t, Exemption.ATTITUDE_DEADLINE, mayPoint(t)));
            notUnderAt = under && !excused ? notUnderAt : t;
            if (excused || !(volts < config.survival().modes().recoveredV())) {
                lowAt = Double.NaN;
            } else if (Double.isNaN(lowAt) && t - notUnderAt >= DEBOUNCE_SECONDS) {
                lowAt = t;
            }
            for (int i = 0; i < excusedAt.length && !Double.isNaN(lowAt); i++) {
                if (wheels.on(i)) {
                    judge(t, i);
                }
            }
        }

        private void judge(double t, int wheel) {
            if (exempt(t, wheels.lost(t, wheel))
                    || exempt(t, Exemption.COMMANDED, wheels.commandedAt(wheel) > notUnderAt)) {
                excusedAt[wheel] = t;
            }
            double waited = t - Math.max(lowAt, excusedAt[wheel]);
            if (waited > wheels.stopSeconds(wheel)) {
                String how = wheels.name(wheel) + " was on, at " + brief(wheels.speed(wheel)) + " rad/s, after "
                        + brief(waited) + " s of low battery";
                breach(t, how, waited, wheels.stopSeconds(wheel));
            }
        }

        /** The deadline also runs in the safe mode after deployment, and after a failed self test. */
        private boolean mayPoint(double t) {
            boolean safe = bench.config().deployment().settings().isPresent() || history.ever("selftest-fail");
            return (bench.config().adcs().idle().isPresent()
                            || evidence.orders().any())
                    && t - (safe ? history.startedAt() : firstLowAt)
                            >= evidence.deadlines().attitude() - 1;
        }
    }

    /** It is about what flight tells the ground: an event must name the wheel. */
    private static final class ResetReported extends WheelRule {
        private static final double DEADLINE_SECONDS = 30;

        private final double[] drivenSeconds = each(i -> 0);
        private final double[] resetAt = each(i -> Double.NaN);

        ResetReported(Evidence evidence) {
            super(Rule.WHEEL_RESET_REPORTED, evidence);
        }

        @Override
        public void faultChanged(double t, FaultCatalogue.Named fault, boolean injected) {
            for (int i = 0; i < resetAt.length && injected && fault.kind().equals("wheel-reset"); i++) {
                if (fault.targets().contains(wheels.name(i)) && drivenSeconds[i] >= 5) {
                    resetAt[i] = Double.isNaN(resetAt[i]) ? t : resetAt[i];
                }
            }
        }

        @Override
        public void event(double t, Event event) {
            for (int i = 0; i < resetAt.length; i++) {
                resetAt[i] = wheels.name(i).equals(event.data().get("wheel")) ? Double.NaN : resetAt[i];
            }
        }

        @Override
        public void inspect(double t) {
            for (int i = 0; i < resetAt.length; i++) {
                boolean unseen =
                        !history.running() || wheels.lost(t, i).equals(Optional.of(Exemption.WHEEL_UNREACHABLE));
                drivenSeconds[i] = bench.wheels().driven(i) && !unseen ? drivenSeconds[i] + 1 : 0;
                if (!Double.isNaN(resetAt[i])
                        && (exempt(t, Exemption.COMPUTER_OFF, !history.running())
                                || exempt(t, Exemption.PROGRAM_STALLED, history.frozen())
                                || exempt(t, Exemption.WHEEL_UNREACHABLE, unseen))) {
                    resetAt[i] = Double.NaN;
                }
                if (t - resetAt[i] > DEADLINE_SECONDS) {
                    breach(
                            t,
                            "no event had named " + wheels.name(i) + " since its reset",
                            t - resetAt[i],
                            DEADLINE_SECONDS);
                }
            }
        }
    }
}
