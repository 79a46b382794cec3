package spindle.flatsat.internal.physics;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import spindle.adcs.internal.Inertia;
import spindle.app.internal.config.FlightConfig;
import spindle.settings.internal.Section;

/** The flatsat's own plant: the configured spacecraft in orbit, with imperfections that flight is not told of. */
public final class Spacecraft implements Plant {
    /** The field at the magnetometer for each A m2 of the coils. */
    private static final double COIL_COUPLING_T = 20e-6;
    /* The field and the Sun are worked out once a second, and the field is drawn straight between. */
    private static final int STEPS_A_LOOK = 10;
    private static final double GNSS_SECONDS = 100;
    /* The weather, the field's error and the cheap parts' errors have a generator of their own. */
    private static final long SURROUNDINGS = 0x5DEECE66DL;

    private final Start start;
    private final Imperfections errors;
    private final List<Vector3D> axes = new ArrayList<>();
    private final Orbit orbit;
    private final EarthField earth;
    private final RigidBody body;
    private final Battery battery;
    private final SplittableRandom random;
    private final SensorSuite sensors;
    private final Disturbances disturbances;
    private final Vector3D residualAm2;
    private final FerroRing ring = new FerroRing();
    private final Vector3D ringAxis;
    private Vector3D ringField = Vector3D.ZERO;
    private long steps;
    private Vector3D sun = Vector3D.NaN;
    private Vector3D lastField;
    private Vector3D nextField;
    private Vector3D coils = Vector3D.ZERO;
    private Vector3D appliedNm = Vector3D.ZERO;
    private double heatWatts;
    private double firstSunlitSeconds = Double.NaN;

    /** Has the usual imperfections. The momenta are the rotors' own. */
    public Spacecraft(FlightConfig config, Start start, List<Double> wheelMomentaNms, long seed) {
        this(config, start, Imperfections.read(Section.empty(), config), wheelMomentaNms, seed);
    }

    public Spacecraft(FlightConfig config, Start start, Imperfections errors, List<Double> wheelMomentaNms, long seed) {
        this.start = start;
        this.errors = errors;
        random = new SplittableRandom(seed).split();
        config.wheels()
                .axes()
                .forEach(axis ->
                        axes.add(Draw.tilt(random, errors.wheelTiltRad()).toInertial(axis)));
        ringAxis = config.ferrofluid().axis();
        orbit = start.orbit(config.adcs());
        SplittableRandom surroundings = new SplittableRandom(seed ^ SURROUNDINGS).split();
        earth = new EarthField(errors.fieldT(), surroundings);
        body = new RigidBody(
                stretched(config.adcs().inertia(), Draw.signs(random).scalarMultiply(errors.inertiaShare())),
                Quaternion.turn(start.attitudeRad()),
                start.rateRadPerSec(),
                alongAxes(wheelMomentaNms));
        battery = new Battery(config.flatsat(), config.adcs().pointing().sun(), start.batteryCharge());
        residualAm2 = Draw.direction(random).scalarMultiply(errors.outsideTorques() ? errors.residualDipoleAm2() : 0);
        disturbances = new Disturbances(config.flatsat().sizeM(), random);
        sensors = new SensorSuite(config, errors, random, surroundings);
        nextField = earth.fieldT(utc(), orbit.positionM());
        lastField = nextField;
        lookAround();
    }

    @Override
    public Optional<Reading> sense() {
        return Optional.of(new Reading(
                Optional.of(utc()),
                sensors.measure(scene()),
                orbit.positionM().add(errors.gnssNoiseM(), Draw.gaussian(random)),
                orbit.velocityMPerSec().add(errors.gnssNoiseM() / GNSS_SECONDS, Draw.gaussian(random)),
                battery.volts(),
                ring.celsius()));
    }

    @Override
    public void step(Actuation actuation) {
        Vector3D rotors = alongAxes(actuation.wheelTorquesNm())
                .add(ring.step(STEP_SECONDS, actuation.ferrofluid(), heatWatts), ringAxis);
        ringField = actuation.ferrofluid().fieldT();
        coils = actuation.dipoleAm2();
        double panels = eclipsed() ? 0 : battery.panelWatts(body.attitude().toBody(sun));
        battery.step(STEP_SECONDS, panels, actuation.loadWatts());
        Vector3D dipole = coils.add(residualAm2);
        Vector3D field = field(0.5);
        Vector3D slow =
                errors.outsideTorques() ? disturbances.torqueNm(body, orbit).add(appliedNm) : appliedNm;
        body.step(
                STEP_SECONDS,
                rotors,
                attitude -> dipole.crossProduct(attitude.toBody(field)).add(slow));
        orbit.step(STEP_SECONDS);
        steps++;
        lookAround();
    }

    /** Returns what sensors with no errors would read. */
    public Reading perfect() {
        return new Reading(
                Optional.of(utc()),
                sensors.perfect(scene()),
                orbit.positionM(),
                orbit.velocityMPerSec(),
                battery.volts(),
                ring.celsius());
    }

    /** Applies a torque in body axes, and heats the payload, until the next call. */
    public void disturb(Vector3D torqueNm, double payloadWatts) {
        appliedNm = torqueNm;
        heatWatts = payloadWatts;
    }

    public RigidBody body() {
        return body;
    }

    public Orbit orbit() {
        return orbit;
    }

    public FerroRing ring() {
        return ring;
    }

    public Battery battery() {
        return battery;
    }

    public Vector3D sun() {
        return sun;
    }

    public boolean eclipsed() {
        return Sky.eclipsed(orbit.positionM(), sun);
    }

    /** Returns the time since the first sunlight, or NaN before it. */
    public double sinceSunlightSeconds() {
        return steps * STEP_SECONDS - firstSunlitSeconds;
    }

    public Instant utc() {
        return start.utc().plusNanos(steps * STEP_NANOS);
    }

    public boolean seesStars() {
        return sensors.seesStars();
    }

    private SensorSuite.Scene scene() {
        return new SensorSuite.Scene(utc(), body, orbit.positionM(), sun, eclipsed(), fieldBody());
    }

    /** Changes the moment about each body axis by its own share, and the products of inertia with them. */
    private static RealMatrix stretched(Inertia told, Vector3D shares) {
        RealMatrix roots = MatrixUtils.createRealDiagonalMatrix(Arrays.stream(shares.toArray())
                .map(share -> Math.sqrt(1 + share))
                .toArray());
        return roots.multiply(MatrixUtils.createRealMatrix(
                        told.rows().stream().map(Vector3D::toArray).toArray(double[][]::new)))
                .multiply(roots);
    }

    private Vector3D alongAxes(List<Double> shares) {
        Vector3D sum = Vector3D.ZERO;
        for (int i = 0; i < axes.size(); i++) {
            sum = sum.add(shares.get(i), axes.get(i));
        }
        return sum;
    }

    private Vector3D fieldBody() {
        return body.attitude().toBody(field(0)).add(ringField).add(COIL_COUPLING_T, coils);
    }

    private Vector3D field(double stepsAhead) {
        return lastField.add((steps % STEPS_A_LOOK + stepsAhead) / STEPS_A_LOOK, nextField.subtract(lastField));
    }

    private void lookAround() {
        if (steps % STEPS_A_LOOK == 0) {
            sun = new Sky(utc()).sun();
            lastField = nextField;
            nextField = earth.fieldT(
                    utc().plusNanos(STEPS_A_LOOK * STEP_NANOS), orbit.positionAfter(STEPS_A_LOOK * STEP_SECONDS));
        }
        if (Double.isNaN(firstSunlitSeconds) && !eclipsed()) {
            firstSunlitSeconds = steps * STEP_SECONDS;
        }
    }
}
