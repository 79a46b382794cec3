package spindle.flatsat.internal.scenario;

import static spindle.flatsat.internal.scenario.ValueExpectation.brief;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.Goal;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.app.internal.config.FlightConfig;
import spindle.flatsat.internal.physics.Battery;
import spindle.flatsat.internal.physics.RigidBody;
import spindle.flatsat.internal.physics.Spacecraft;
import spindle.modes.internal.Action;
import spindle.modes.internal.ModeRow;
import spindle.modes.internal.ModeSpec;

/** The goals that are judged on the flatsat's own body and battery: to detumble, to face the Sun, and to gain energy. */
final class AttitudeProgress {
    // Flight ends a detumble when each axis's mean is under 5 deg/s, and a body that precesses then stays over 5.5.
    private static final double SLOW_DEG_S = 5.6;
    private static final double MARGIN_SECONDS = 300;

    private AttitudeProgress() {}

    /** An external plant keeps its truth to itself, so it gets none of these. */
    static List<Invariant> of(Evidence evidence, boolean usualErrors) {
        if (!(evidence.bench().plant() instanceof Spacecraft craft)) {
            return List.of();
        }
        FlightConfig config = evidence.bench().config();
        // Near the equator the field hardly turns, and coils cannot slow a spin about it.
        boolean coils = usualErrors
                && config.devices().has(Device.COILS)
                && config.devices().has(Device.MAGNETOMETER)
                && Math.sin(config.adcs().inclinationRad()) >= 0.5;
        boolean detumbles = coils
                && config.payload().autostart()
                && mode(config, "DIAGNOSTIC").next().equals("DETUMBLING")
                && mode(config, "DETUMBLING").limits().getOrDefault("slow_deg_s", Double.NaN) <= 5;
        boolean sun = coils
                && config.adcs().idle().equals(Optional.of(Goal.Plain.SUN))
                && config.wheels().spanThreeAxes()
                && config.devices().has(Device.GYRO)
                && config.devices().has(Device.SUN_SENSOR);
        return List.of(
                new Detumbles(evidence, craft, detumbles),
                new PointsAtSun(evidence, craft, sun),
                new PowerPositive(evidence, craft, sun));
    }

    private static ModeSpec mode(FlightConfig config, String name) {
        return config.payload().modes().stream()
                .map(ModeRow::spec)
                .filter(spec -> spec.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private abstract static class BodyGoal extends Progress {
        // The field's strength over the equator, at the Earth's surface.
        private static final double FIELD_T = 3.1e-5;
        private static final double EARTH_RADIUS_M = 6.371e6;

        final Spacecraft craft;
        private double momentumNms = Double.NaN;

        BodyGoal(Rule rule, Evidence evidence, Spacecraft craft, boolean asked) {
            super(rule, evidence, asked);
            this.craft = craft;
        }

        abstract boolean holds(double t);

        @Override
        final boolean reached(double t) {
            boolean holds = holds(t);
            if (holds || Double.isNaN(momentumNms)) {
                RigidBody body = craft.body();
                momentumNms = Math.max(
                        body.momentumNms().getNorm(),
                        body.inertiaTimes(body.rateRadPerSec()).getNorm());
            }
            return holds;
        }

        @Override
        Optional<Exemption> obstacle(double t) {
            boolean empty =
                    craft.battery().volts() < bench.config().survival().modes().recoveredV();
            return when(evidence.stowage().stowed(t) && !evidence.stowage().unburnable(), Exemption.STOWED)
                    .or(() -> when(empty, Exemption.BATTERY_EMPTY));
        }

        /** Flight's longest wait, and the time that its coils need for the momentum there was when the goal was lost. */
        @Override
        double deadlineSeconds() {
            FlightConfig config = bench.config();
            Vector3D dipole = config.devices().maxDipoleAm2();
            double torque = Math.min(dipole.getX(), Math.min(dipole.getY(), dipole.getZ()))
                    * FIELD_T
                    * Math.pow(EARTH_RADIUS_M / config.adcs().orbitRadiusM(), 3);
            double timeConstant =
                    config.adcs().inertia().greatest() / config.adcs().tuning().detumbleGainNms();
            ModeSpec detumbling = mode(config, "DETUMBLING");
            // Coils that get nowhere are given up for the wheels only when the mode's timer ends.
            double timer = history.ever("mag-", "coil-", "gyro-")
                    ? detumbling.timerSeconds() * (double) detumbling.prescaler()
                    : 0;
            double bootLoop = history.ever("power-cut", "freeze", "task-") || history.brownOutAt() >= 0
                    ? config.survival().stable().toMillis() / 1e3
                    : 0;
            return evidence.deadlines().patience()
                    + bootLoop
                    + timer
                    + 2 * momentumNms / torque
                    + 3 * timeConstant
                    + MARGIN_SECONDS;
        }

        final double rateDegPerSec() {
            return Math.toDegrees(craft.body().rateRadPerSec().getNormInf());
        }

        /** Returns whether the fault has taken one of just three wheels, or a whole bus. */
        final boolean wheelsLost(double t) {
            WheelControl wheels = evidence.wheels();
            long left = IntStream.range(0, wheels.count())
                    .filter(i -> !wheels.troubled(t - 1, i)
                            || (wheels.lost(t, i).isEmpty() && bench.wheels().driven(i)))
                    .count();
            return left < 3;
        }
    }

    private static final class Detumbles extends BodyGoal {
        private double fastAt = FaultHistory.NEVER;

        Detumbles(Evidence evidence, Spacecraft craft, boolean asked) {
            super(Rule.DETUMBLES, evidence, craft, asked);
        }

        @Override
        boolean holds(double t) {
            fastAt = rateDegPerSec() > SLOW_DEG_S ? t : fastAt;
            return t - fastAt >= 5;
        }

        @Override
        Optional<Exemption> obstacle(double t) {
            boolean wheelsCouldDoIt = bench.config().wheels().spanThreeAxes()
                    && bench.config().devices().has(Device.GYRO);
            return super.obstacle(t)
                    .or(() -> when(!wheelsCouldDoIt && history.inForce("mag-", "coil-"), Exemption.NO_ACTUATOR));
        }

        @Override
        String state() {
            return "the body still turned at " + brief(rateDegPerSec()) + " deg/s";
        }
    }

    private static final class PointsAtSun extends BodyGoal {
        // The wings then give nine tenths of their power.
        private static final double NEAR_DEG = 25;
        // A body that tumbles faces the Sun now and then.
        private static final double HELD_SECONDS = 30;

        // A gyro whose sign or scale comes and goes is faulty in between too, since no flight may steer by it then.
        private static final double REVERSAL_SECONDS = 10;

        private double awayAt;

        PointsAtSun(Evidence evidence, Spacecraft craft, boolean asked) {
            super(Rule.POINTS_AT_SUN, evidence, craft, asked);
        }

        @Override
        boolean holds(double t) {
            awayAt = errorDeg() > NEAR_DEG ? t : awayAt;
            return t - awayAt >= HELD_SECONDS;
        }

        @Override
        Optional<Exemption> obstacle(double t) {
            return when(
                            history.inForce("sun-", "gyro-")
                                    || history.since(t - REVERSAL_SECONDS, "gyro-scale")
                                    || wheelsLost(t),
                            Exemption.NO_ACTUATOR)
                    .or(() -> super.obstacle(t))
                    .or(() -> when(craft.eclipsed(), Exemption.ECLIPSE))
                    .or(() -> when(rateDegPerSec() > SLOW_DEG_S, Exemption.TUMBLING))
                    .or(() -> when(evidence.orders().payload() != Action.NONE, Exemption.PAYLOAD_BUSY));
        }

        @Override
        String state() {
            return "the wings were " + brief(errorDeg()) + " deg from the Sun";
        }

        private double errorDeg() {
            return Math.toDegrees(Vector3D.angle(
                    craft.body()
                            .attitude()
                            .toInertial(bench.config().adcs().pointing().sun()),
                    craft.sun()));
        }
    }

    /** Each minute of sunlight must pay for its share of the longest eclipse too. */
    private static final class PowerPositive extends BodyGoal {
        private static final double WINDOW_SECONDS = 60;
        private static final double SUNLIT_SHARE = 0.6;

        private double windowAt;
        private double generatedJoules;
        private double consumedJoules;
        private double surplusWatts = Double.NaN;

        PowerPositive(Evidence evidence, Spacecraft craft, boolean asked) {
            super(Rule.POWER_POSITIVE, evidence, craft, asked);
        }

        @Override
        boolean holds(double t) {
            Battery battery = craft.battery();
            boolean whole = t - windowAt >= WINDOW_SECONDS;
            if (whole) {
                double generated = SUNLIT_SHARE * (battery.generatedJoules() - generatedJoules);
                surplusWatts = (generated - (battery.consumedJoules() - consumedJoules)) / (t - windowAt);
            }
            if (whole || craft.eclipsed()) {
                windowAt = t;
                generatedJoules = battery.generatedJoules();
                consumedJoules = battery.consumedJoules();
            }
            return surplusWatts > 0;
        }

        @Override
        Optional<Exemption> obstacle(double t) {
            return when(history.inForce("panels-shaded"), Exemption.PANELS_SHADED)
                    .or(() -> when(
                            history.inForce("release-jammed")
                                    && evidence.stowage().held() != 0,
                            Exemption.ITEM_JAMMED))
                    .or(() -> when(
                            evidence.stowage().busesDead() && evidence.stowage().held() != 0,
                            Exemption.RELEASE_BUS_DEAD))
                    .or(() -> super.obstacle(t))
                    .or(() -> when(craft.eclipsed(), Exemption.ECLIPSE));
        }

        @Override
        String state() {
            return "an orbit's mean surplus was " + brief(surplusWatts) + " W";
        }
    }
}
