package spindle.flatsat.internal.physics;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.Ephemeris;
import spindle.adcs.FieldModel;
import spindle.adcs.Surroundings;
import spindle.adcs.Tle;
import spindle.app.internal.config.AdcsConfig;
import spindle.app.internal.config.FlightConfig;
import spindle.settings.internal.Section;

/**
 * How a simulated flight begins.
 *
 * @param attitudeRad the turn from inertial axes to body axes
 * @param phaseRad the angle past the ascending node
 * @param fromTle where a TLE has the spacecraft at that time, in place of the configuration's circular orbit
 * @param batteryCharge from 0 to 1
 * @param wheelsRadPerSec each rotor's speed, in the order of the configuration
 */
public record Start(
        Instant utc,
        Vector3D rateRadPerSec,
        Vector3D attitudeRad,
        double nodeRad,
        double phaseRad,
        Optional<Surroundings> fromTle,
        double batteryCharge,
        List<Double> wheelsRadPerSec) {
    private static final Instant USUAL_UTC = Instant.parse("2026-06-01T00:00:00Z");
    private static final double MOST_RATE_DEG_S = 2000;

    /** Reads a scenario's {@code [initial]} table, which may be empty. */
    public static Start read(Section initial, FlightConfig config) {
        return read(initial, config, 0);
    }

    /** The seed draws what the table leaves to chance. */
    public static Start read(Section initial, FlightConfig config, long seed) {
        int wheels = config.wheels().wheels().size();
        double[] speeds = initial.numbers("wheel_speeds", wheels, new double[wheels]);
        if (Arrays.stream(speeds).anyMatch(speed -> Math.abs(speed) > 5000)) {
            initial.fault("wheel_speeds", "must each be within 5000 rad/s");
            speeds = new double[wheels];
        }
        SplittableRandom random = new SplittableRandom(~seed);
        double chance = initial.flag("random", false) ? 1 : 0;
        Vector3D rate = initial.has("spin_deg_s")
                ? Draw.direction(random).scalarMultiply(initial.number("spin_deg_s", 0, MOST_RATE_DEG_S - 1))
                : config.flatsat().tumbleDegPerSec();
        rate = new Vector3D(initial.numbers("rate_deg_s", 3, rate.toArray()));
        if (rate.getNorm() > MOST_RATE_DEG_S) {
            initial.fault("rate_deg_s", "must be within 2000 deg/s");
        }
        Vector3D attitude = Draw.direction(random).scalarMultiply(chance * 180 * Math.cbrt(random.nextDouble()));
        Instant utc = initial.instant("utc", USUAL_UTC.plusSeconds(Math.round(chance * random.nextInt(365 * 86_400))));
        return new Start(
                utc,
                rate.scalarMultiply(Math.PI / 180),
                new Vector3D(initial.numbers("attitude_deg", 3, attitude.toArray())).scalarMultiply(Math.PI / 180),
                Math.toRadians(initial.number("node_deg", -360, 360, 45 + chance * random.nextDouble(-180, 180))),
                Math.toRadians(initial.number("phase_deg", -360, 360, chance * random.nextDouble(360))),
                fromTle(initial, utc, config.adcs().orbitObject()),
                initial.number("battery_charge", 0, 1, 0.8),
                Arrays.stream(speeds).boxed().toList());
    }

    Orbit orbit(AdcsConfig config) {
        return fromTle.map(there -> new Orbit(there.positionM(), there.velocityMPerSec()))
                .orElseGet(() -> Orbit.circular(config.orbitRadiusM(), config.inclinationRad(), nodeRad, phaseRad));
    }

    private static Optional<Surroundings> fromTle(Section initial, Instant utc, String object) {
        if (!initial.has("tle")) {
            return Optional.empty();
        }
        try {
            Ephemeris ephemeris = new Ephemeris(FieldModel.wmm2025());
            ephemeris.useTle(Tle.parse(initial.text("tle"), object));
            return Optional.of(
                    ephemeris
                            .at(utc)
                            .orElseThrow(
                                    () -> new IllegalArgumentException(
                                            "the satellite has re-entered before initial.utc; give a TLE with an epoch nearer to that time")));
        } catch (IllegalArgumentException e) {
            initial.fault("tle", "is refused: " + e.getMessage());
            return Optional.empty();
        }
    }
}
