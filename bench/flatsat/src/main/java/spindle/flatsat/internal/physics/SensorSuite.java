package spindle.flatsat.internal.physics;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.app.internal.config.FlightConfig;

/** The attitude sensors of the flatsat's spacecraft, with their errors. */
final class SensorSuite {
    /** What is true at one step. The Sun and the position are in TEME, and the field in body axes. */
    record Scene(Instant utc, RigidBody body, Vector3D positionM, Vector3D sun, boolean eclipsed, Vector3D fieldT) {}

    private static final double MEAN_C = 20;
    private static final double THERMAL_SECONDS = 900;
    /* The magnetometer is further from the computer, and so colder. */
    private static final double MAGNETOMETER_OFFSET_C = -4;
    private static final double THERMOMETER_STEP_C = 1 / 16.0;
    private static final int STEPS_AN_EARTH = 20;

    private final Imperfections errors;
    private final SplittableRandom random;
    private final SensorErrors gyro;
    private final SensorErrors magnetometer;
    private final SensorErrors sunSensor;
    /* Each cell's true normal, times its gain. */
    private final List<Vector3D> cells = new ArrayList<>();
    private final CloudyEarth earth;
    private final Optional<StarTrackerModel> tracker;
    private double warmingC;
    private long steps;

    SensorSuite(FlightConfig config, Imperfections errors, SplittableRandom vectors, SplittableRandom others) {
        this.errors = errors;
        random = others;
        gyro = new SensorErrors(errors.gyro(), vectors.split(), others);
        magnetometer = new SensorErrors(errors.magnetometer(), vectors.split(), others);
        sunSensor = new SensorErrors(errors.sun(), vectors.split(), others);
        earth = new CloudyEarth(errors.cells(), others);
        for (Vector3D normal : config.adcs().sensors().model().sun().cells()) {
            double gain = 1 + (others.nextBoolean() ? 1 : -1) * errors.cells().gain();
            cells.add(Draw.tilt(others, errors.cells().tiltRad())
                    .toInertial(normal)
                    .scalarMultiply(gain));
        }
        tracker = config.devices().has(Device.STAR_TRACKER)
                ? Optional.of(new StarTrackerModel(config, errors.tracker(), others.split()))
                : Optional.empty();
    }

    /** Takes one step's sample. */
    Reading.Attitude measure(Scene scene) {
        boolean lit = !scene.eclipsed();
        warmingC += Plant.STEP_SECONDS / THERMAL_SECONDS * ((lit ? 1 : -1) * errors.temperatureSwingC() - warmingC);
        Quaternion attitude = scene.body().attitude();
        Vector3D light = sunSensor.measure(attitude.toBody(scene.sun()), warmingC, lit);
        if (!cells.isEmpty() && steps++ % STEPS_AN_EARTH == 0) {
            earth.lookFrom(scene.positionM(), scene.sun(), new Sky(scene.utc()).earth());
        }
        List<Double> outputs = new ArrayList<>(cells.size());
        for (Vector3D cell : cells) {
            Vector3D normal = attitude.toInertial(cell);
            double direct = lit ? Math.max(0, normal.dotProduct(scene.sun())) : 0;
            outputs.add(direct + earth.on(normal) + errors.cells().noise() * random.nextGaussian());
        }
        double celsius = MEAN_C + THERMOMETER_STEP_C * Math.rint(warmingC / THERMOMETER_STEP_C);
        return new Reading.Attitude(
                gyro.measure(scene.body().rateRadPerSec(), warmingC, lit),
                magnetometer.measure(scene.fieldT(), warmingC, lit),
                lit && light.getNorm() > 0 ? light.normalize() : Vector3D.NaN,
                outputs,
                celsius,
                celsius + MAGNETOMETER_OFFSET_C,
                tracker.flatMap(model -> model.measure(scene)));
    }

    /** Returns what sensors with no errors would read, but for the cells, which need a Sun vector only. */
    Reading.Attitude perfect(Scene scene) {
        Quaternion attitude = scene.body().attitude();
        return new Reading.Attitude(
                scene.body().rateRadPerSec(),
                scene.fieldT(),
                scene.eclipsed() ? Vector3D.NaN : attitude.toBody(scene.sun()),
                List.of(),
                MEAN_C + warmingC,
                MEAN_C + warmingC + MAGNETOMETER_OFFSET_C,
                Optional.of(attitude));
    }

    /** Returns whether there is a star tracker, and it sees stars from a slow body. */
    boolean seesStars() {
        return tracker.filter(StarTrackerModel::seesStars).isPresent();
    }
}
