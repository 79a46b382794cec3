package spindle.app.internal.control;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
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
import spindle.modes.internal.FerroPattern;
import spindle.scheduler.MonotonicClock;
import spindle.wheel.internal.flight.FlightWheel;

/** The wheels and coils, in the body's terms. */
public final class Actuators {
    /** Takes a pattern, or null for none, and the body's rate about the ferrofluid wheel's axis. */
    public interface Ferrofluid {
        void demand(@Nullable FerroPattern pattern, double rateRadPerSec);
    }

    private static final double MOST_BIAS_SHARE = 0.25;

    private final Supplier<FlightConfig> config;
    private final Ferrofluid ferrofluid;
    private final List<FlightWheel> wheels;
    private final List<Vector3D> axes;
    private final Consumer<Vector3D> coils;
    private final MonotonicClock clock;
    private final Autopilot autopilot;

    /** The consumer takes a drive from -1 to 1 for each coil. */
    public Actuators(
            Supplier<FlightConfig> config,
            List<FlightWheel> wheels,
            Consumer<Vector3D> coils,
            Ferrofluid ferrofluid,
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

    public List<FlightWheel> wheels() {
        return wheels;
    }

    /** Switches the coils off and holds the wheels' speeds, which keep the spacecraft's momentum. */
    public void stop() {
        coils.accept(Vector3D.ZERO);
        ferrofluid.demand(null, Double.NaN);
        wheels.forEach(FlightWheel::hold);
        autopilot.release();
    }

    void driveCoils(Vector3D duty) {
        Vector3D sign = config.get().devices().polarity();
        coils.accept(new Vector3D(
                sign.getX() * duty.getX() + 0.0, sign.getY() * duty.getY() + 0.0, sign.getZ() * duty.getZ() + 0.0));
    }

    void driveFerrofluid(@Nullable FerroPattern pattern, double rateRadPerSec) {
        ferrofluid.demand(config.get().ignores(Sensor.THERMOMETER) ? null : pattern, rateRadPerSec);
    }

    /** Returns the gyro's rate less its estimated bias, or NaN unless the gyro is trusted. */
    Vector3D gyroRateRadPerSec() {
        return autopilot.gyroTrusted() ? autopilot.rateRadPerSec() : Vector3D.NaN;
    }

    List<Vector3D> axes() {
        return axes;
    }

    /** Returns each rotor's measured momentum; NaN where that is unknown. */
    List<Double> wheelMomentaNms() {
        return wheels.stream()
                .map(wheel -> wheel.inertiaKgM2() * wheel.speedRadPerSec(clock.nanos()))
                .toList();
    }

    /** Returns whether the wheels that are ready can turn the body about every axis. */
    public boolean wheelsSuffice() {
        return WheelAllocator.spanThreeAxes(IntStream.range(0, wheels.size())
                .filter(i -> wheels.get(i).ready(clock.nanos()))
                .mapToObj(axes::get)
                .toList());
    }

    /** Does one step toward a goal, with whatever works. */
    void steer(Goal goal) {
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
        Vector3D dipole = demand.dipoleAm2();
        Vector3D most = config.get().devices().maxDipoleAm2();
        driveCoils(new Vector3D(dipole.getX() / most.getX(), dipole.getY() / most.getY(), dipole.getZ() / most.getZ()));
    }
}
