package spindle.app.internal.adcs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import spindle.adcs.Demand;
import spindle.adcs.Goal;
import spindle.adcs.Wheel;
import spindle.adcs.internal.WheelAllocator;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.config.Sensor;
import spindle.app.internal.port.Actuators;
import spindle.app.internal.port.CoilDrive;
import spindle.app.internal.port.Control;
import spindle.app.internal.port.FerroDrive;
import spindle.modes.internal.FerroPattern;
import spindle.scheduler.MonotonicClock;
import spindle.wheel.internal.flight.FlightWheel;

/** The wheels and coils, in the body's terms. */
final class ActuatorSet implements Actuators {

    private static final double MOST_BIAS_SHARE = 0.25;

    private final Supplier<FlightConfig> config;
    private final FerroDrive ferrofluid;
    private final List<FlightWheel> wheels;
    private final List<Vector3D> axes;
    private final CoilDrive coils;
    private final MonotonicClock clock;
    private final Autopilot autopilot;

    ActuatorSet(
            Supplier<FlightConfig> config,
            List<FlightWheel> wheels,
            CoilDrive coils,
            FerroDrive ferrofluid,
            Autopilot autopilot,
            MonotonicClock clock) {
        this.autopilot = autopilot;
        this.wheels = wheels;
        this.config = config;
        this.ferrofluid = ferrofluid;
        this.axes = config.get().wheels().axes();
        this.coils = coils;
        this.clock = clock;
    }

    @Override
    public List<FlightWheel> wheels() {
        return wheels;
    }

    @Override
    public void stop() {
        coils.demandCoils(Vector3D.ZERO);
        ferrofluid.demand(null, Double.NaN);
        wheels.forEach(FlightWheel::hold);
        autopilot.release();
    }

    @Override
    public void driveCoils(Vector3D duty) {
        Vector3D sign = config.get().devices().polarity();
        coils.demandCoils(new Vector3D(
                sign.getX() * duty.getX() + 0.0, sign.getY() * duty.getY() + 0.0, sign.getZ() * duty.getZ() + 0.0));
    }

    @Override
    public void driveFerrofluid(@Nullable FerroPattern pattern, double rateRadPerSec) {
        ferrofluid.demand(config.get().ignores(Sensor.THERMOMETER) ? null : pattern, rateRadPerSec);
    }

    @Override
    public Vector3D gyroRateRadPerSec() {
        return autopilot.estimate().gyroTrusted() ? autopilot.estimate().rateRadPerSec() : Vector3D.NaN;
    }

    @Override
    public List<Vector3D> axes() {
        return axes;
    }

    @Override
    public List<Double> wheelMomentaNms() {
        return wheels.stream()
                .map(wheel -> wheel.inertiaKgM2() * wheel.speedRadPerSec(clock.nanos()))
                .toList();
    }

    @Override
    public boolean wheelsSuffice() {
        return WheelAllocator.spanThreeAxes(ready().stream().map(axes::get).toList());
    }

    @Override
    public void applyTorque(Vector3D bodyNm) {
        List<Integer> ready = ready();
        wheels.forEach(FlightWheel::hold);
        if (ready.isEmpty()) {
            return;
        }
        double[] torques = new WheelAllocator(ready.stream().map(axes::get).toList())
                .motorTorquesNm(
                        bodyNm,
                        ready.stream()
                                .mapToDouble(i -> wheels.get(i).torqueLimitNm(1))
                                .toArray(),
                        ready.stream()
                                .mapToDouble(i -> wheels.get(i).torqueLimitNm(-1))
                                .toArray());
        for (int i = 0; i < torques.length; i++) {
            wheels.get(ready.get(i)).applyTorque(torques[i], Control.STEP_SECONDS);
        }
    }

    @Override
    public void applyDipole(Vector3D am2) {
        Vector3D most = config.get().devices().maxDipoleAm2();
        driveCoils(new Vector3D(
                duty(am2.getX(), most.getX()), duty(am2.getY(), most.getY()), duty(am2.getZ(), most.getZ())));
    }

    @Override
    public void steer(Goal goal) {
        long now = clock.nanos();
        double bias = config.get().adcs().wheelBiasRadPerSec();
        List<Wheel> states = new ArrayList<>(wheels.size());
        for (FlightWheel wheel : wheels) {
            double inertia = wheel.inertiaKgM2();
            states.add(new Wheel(
                    wheel.ready(now),
                    inertia * wheel.speedRadPerSec(now),
                    inertia * wheel.limitRadPerSec(),
                    inertia * Math.min(bias, MOST_BIAS_SHARE * wheel.limitRadPerSec()),
                    wheel.torqueLimitNm(1),
                    wheel.torqueLimitNm(-1)));
            wheel.hold();
        }
        autopilot.steer(goal, states).ifPresent(this::carryOut);
    }

    private void carryOut(Demand demand) {
        for (int i = 0; i < wheels.size(); i++) {
            wheels.get(i).applyTorque(demand.wheelTorquesNm().get(i), Control.STEP_SECONDS);
        }
        applyDipole(demand.dipoleAm2());
    }

    private List<Integer> ready() {
        return IntStream.range(0, wheels.size())
                .filter(i -> wheels.get(i).ready(clock.nanos()))
                .boxed()
                .toList();
    }

    private static double duty(double am2, double mostAm2) {
        return Math.max(-1, Math.min(1, am2 / mostAm2));
    }
}
