package spindle.app.internal.host;

import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.Ephemeris;
import spindle.adcs.FieldModel;
import spindle.adcs.Surroundings;
import spindle.app.internal.platform.Devices;
import spindle.board.internal.Gnss;
import spindle.board.internal.VectorSensor;
import spindle.wheel.internal.flight.FlightWheel;

/** The least spacecraft that can be pointed: its wheels alone turn it, in an orbit that never meets the shadow. */
final class SunlitBody {
    private static final double RADIUS_M = 6_878_137;
    private static final double ORBIT_RAD_PER_SEC = Math.sqrt(3.986004418e14 / Math.pow(RADIUS_M, 3));
    private static final double STEP_SECONDS = 0.1;

    private final Ephemeris ephemeris = new Ephemeris(FieldModel.wmm2025());
    private final Random random = new Random(1);
    private final Instant began = Instant.now();
    private final Vector3D sun;
    private Rotation attitude = Rotation.IDENTITY;
    private Vector3D rate = Vector3D.ZERO;
    private Surroundings here;
    private Instant fixed = began;
    private Optional<Gnss.Fix> fix = Optional.empty();

    SunlitBody() {
        ephemeris.fix(began, new Vector3D(RADIUS_M, 0, 0), new Vector3D(0, 0, RADIUS_M * ORBIT_RAD_PER_SEC));
        here = ephemeris.at(began).orElseThrow();
        sun = here.sun();
    }

    /** Moves on by one step of the device task. */
    synchronized void follow(List<FlightWheel> wheels, List<Vector3D> axes) {
        Vector3D momentum = Vector3D.ZERO;
        for (int i = 0; i < wheels.size(); i++) {
            momentum = momentum.add(
                    wheels.get(i).inertiaKgM2() * wheels.get(i).speedRadPerSec(System.nanoTime()), axes.get(i));
        }
        Vector3D before = rate;
        rate = momentum.isNaN()
                ? rate
                : new Vector3D(-momentum.getX() / 0.31, -momentum.getY() / 0.29, -momentum.getZ() / 0.17);
        Vector3D turn = rate.add(before).scalarMultiply(STEP_SECONDS / 2);
        if (turn.getNorm() > 0) {
            attitude = attitude.applyTo(new Rotation(turn, turn.getNorm(), RotationConvention.VECTOR_OPERATOR));
        }
        Instant now = Instant.now();
        if (now.isAfter(fixed.plusSeconds(1))) {
            fixed = now;
            double angle = ORBIT_RAD_PER_SEC * Duration.between(began, now).toNanos() / 1e9;
            Vector3D up = new Vector3D(
                    Math.cos(angle), sun.orthogonal(), Math.sin(angle), sun.crossProduct(sun.orthogonal()));
            Vector3D position = up.scalarMultiply(RADIUS_M);
            Vector3D velocity = sun.crossProduct(position).scalarMultiply(ORBIT_RAD_PER_SEC);
            ephemeris.fix(now, position, velocity);
            fix = Optional.of(new Gnss.Fix(now, Gnss.Frame.TEME, triple(position), Optional.of(triple(velocity))));
        }
        here = ephemeris.at(now).orElse(here);
    }

    synchronized double nadirErrorDeg() {
        return Math.toDegrees(Vector3D.angle(
                attitude.applyTo(Vector3D.PLUS_K), here.positionM().negate()));
    }

    Devices devices() {
        return new Devices(
                sensor(() -> rate, Math.toRadians(0.02)),
                sensor(() -> attitude.applyInverseTo(here.fieldT()), 150e-9),
                sensor(() -> attitude.applyInverseTo(sun), Math.toRadians(0.5)),
                null,
                this::poll,
                () -> 11.8,
                () -> 20,
                (x, y, z) -> {},
                duties -> {});
    }

    private synchronized Optional<Gnss.Fix> poll() {
        Optional<Gnss.Fix> fresh = fix;
        fix = Optional.empty();
        return fresh;
    }

    private VectorSensor sensor(Supplier<Vector3D> truth, double noise) {
        return into -> {
            synchronized (this) {
                double[] parts = truth.get().toArray();
                Arrays.setAll(into, i -> parts[i] + noise * random.nextGaussian());
            }
        };
    }

    private static Gnss.Triple triple(Vector3D vector) {
        return new Gnss.Triple(vector.getX(), vector.getY(), vector.getZ());
    }
}
