package spindle.app.internal.control;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import spindle.adcs.internal.SlewLaw;
import spindle.adcs.internal.WheelAllocator;
import spindle.app.internal.config.FlightConfig;
import spindle.modes.internal.FerroPattern;
import spindle.scheduler.MonotonicClock;
import spindle.wheel.internal.flight.FlightWheel;

/** The wheels and coils, in the body's terms. */
public final class Actuators {
    /** Takes a pattern, or null for none, and the body's rate about the ferrofluid wheel's axis. */
    public interface Ferrofluid {
        void demand(@Nullable FerroPattern pattern, double rateRadPerSec);
    }

    private final Supplier<FlightConfig> config;
    private final Ferrofluid ferrofluid;
    private final List<FlightWheel> wheels;
    private final List<Vector3D> axes;
    private final Consumer<Vector3D> coils;
    private final MonotonicClock clock;
    private List<Integer> allocated = List.of();
    private @Nullable WheelAllocator allocator;

    /** The consumer takes a drive from -1 to 1 for each coil. */
    public Actuators(
            Supplier<FlightConfig> config,
            List<FlightWheel> wheels,
            Consumer<Vector3D> coils,
            Ferrofluid ferrofluid,
            MonotonicClock clock) {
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
    }

    void driveCoils(Vector3D duty) {
        Vector3D sign = config.get().devices().polarity();
        coils.accept(new Vector3D(
                sign.getX() * duty.getX() + 0.0, sign.getY() * duty.getY() + 0.0, sign.getZ() * duty.getZ() + 0.0));
    }

    void driveFerrofluid(@Nullable FerroPattern pattern, double rateRadPerSec) {
        ferrofluid.demand(pattern, rateRadPerSec);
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

    /** Does one step of a slew with the wheels that are ready. Without a rate, or three of them, they hold. */
    void steer(SlewLaw law, Vector3D errorRad, Vector3D rateRadPerSec) {
        long now = clock.nanos();
        List<Integer> ready = new ArrayList<>();
        Vector3D momentum = Vector3D.ZERO;
        for (int i = 0; i < wheels.size(); i++) {
            FlightWheel wheel = wheels.get(i);
            wheel.hold();
            if (wheel.ready(now)) {
                ready.add(i);
                momentum = momentum.add(wheel.inertiaKgM2() * wheel.speedRadPerSec(now), axes.get(i));
            }
        }
        WheelAllocator sharing = allocatorFor(ready);
        if (sharing == null || rateRadPerSec.isNaN()) {
            return;
        }
        double[] torques =
                sharing.motorTorquesNm(law.torqueNm(errorRad, rateRadPerSec, momentum, sharing.availableNm()));
        for (int i = 0; i < torques.length; i++) {
            wheels.get(ready.get(i)).applyTorque(torques[i], Control.STEP_SECONDS);
        }
    }

    private @Nullable WheelAllocator allocatorFor(List<Integer> ready) {
        if (!ready.equals(allocated)) {
            allocated = ready;
            List<Vector3D> readyAxes = ready.stream().map(axes::get).toList();
            double[] limits = ready.stream()
                    .mapToDouble(i -> wheels.get(i).settings().limits().torqueNm())
                    .toArray();
            allocator = WheelAllocator.spanThreeAxes(readyAxes) ? new WheelAllocator(readyAxes, limits) : null;
        }
        return allocator;
    }
}
