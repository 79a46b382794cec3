package spindle.flatsat.internal.physics;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.internal.Inertia;
import spindle.app.internal.config.FlightConfig;

/** The flatsat's own plant: the configured spacecraft in a circular orbit. */
public final class Spacecraft implements Plant {

    private final Start start;
    private final List<Vector3D> axes;
    private final CircularOrbit orbit;
    private final RigidBody body;
    private final Battery battery;
    private final SensorErrors errors;
    private final FerroRing ring = new FerroRing();
    private final Vector3D ringAxis;
    private Vector3D ringField = Vector3D.ZERO;
    private long steps;
    private Vector3D position = Vector3D.NaN;
    private Vector3D velocity = Vector3D.NaN;
    private Vector3D sun = Vector3D.NaN;
    private Vector3D field = Vector3D.NaN;
    private Vector3D coils = Vector3D.ZERO;

    public Spacecraft(FlightConfig config, Start start, Vector3D wheelMomentumNms, long seed) {
        this.start = start;
        axes = config.wheels().axes();
        ringAxis = config.ferrofluid().axis();
        orbit = new CircularOrbit(
                config.adcs().orbitRadiusM(), config.adcs().inclinationRad(), start.nodeRad(), start.phaseRad());
        Inertia told = config.adcs().inertia();
        body = new RigidBody(
                new Vector3D(told.x(), told.y(), told.z()),
                Quaternion.turn(start.attitudeRad()),
                start.rateRadPerSec(),
                wheelMomentumNms);
        battery = new Battery(start.batteryCharge());
        errors = new SensorErrors(new SplittableRandom(seed));
        lookAround();
    }

    @Override
    public Optional<Reading> sense() {
        Quaternion attitude = body.attitude();
        Vector3D sunBody = errors.sun(attitude.toBody(sun));
        return Optional.of(new Reading(
                utc(),
                errors.gyro(body.rateRadPerSec()),
                errors.magnetometer(attitude.toBody(field).add(ringField), coils),
                eclipsed() ? Vector3D.NaN : sunBody,
                position,
                velocity,
                battery.volts(),
                ring.celsius()));
    }

    @Override
    public void step(Actuation actuation) {
        Vector3D rotors = ringAxis.scalarMultiply(ring.step(STEP_SECONDS, actuation.ferrofluid()));
        ringField = actuation.ferrofluid().fieldT();
        for (int i = 0; i < axes.size(); i++) {
            rotors = rotors.add(actuation.wheelTorquesNm().get(i), axes.get(i));
        }
        coils = actuation.dipoleAm2();
        double panels = eclipsed() ? 0 : Battery.panelWatts(body.attitude().toBody(sun));
        battery.step(STEP_SECONDS, panels, actuation.loadWatts());
        body.step(STEP_SECONDS, rotors, attitude -> coils.crossProduct(attitude.toBody(field)));
        steps++;
        lookAround();
    }

    public RigidBody body() {
        return body;
    }

    public FerroRing ring() {
        return ring;
    }

    public Battery battery() {
        return battery;
    }

    public boolean eclipsed() {
        return Sky.eclipsed(position, sun);
    }

    private void lookAround() {
        Sky sky = new Sky(utc());
        position = orbit.positionM(steps * STEP_SECONDS);
        velocity = orbit.velocityMPerSec(steps * STEP_SECONDS);
        sun = sky.sun();
        field = sky.fieldT(position);
    }

    private Instant utc() {
        return start.utc().plusNanos(steps * STEP_NANOS);
    }
}
