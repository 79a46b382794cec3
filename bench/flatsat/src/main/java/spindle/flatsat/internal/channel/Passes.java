package spindle.flatsat.internal.channel;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.app.internal.config.LinkModelConfig;
import spindle.flatsat.internal.physics.Reading;
import spindle.flatsat.internal.physics.Sky;

/** Says when the ground station hears the spacecraft. */
public final class Passes {
    private static final double EARTH_RADIUS_M = 6_371_000;

    private Passes() {}

    /** A plant that gives no position or time is never in view of a station. */
    public static boolean inView(LinkModelConfig model, double seconds, Reading now) {
        if (model.station().isEmpty()) {
            return model.passes().isEmpty()
                    || model.passes().stream()
                            .anyMatch(pass -> seconds >= pass.get(0) && seconds < pass.get(0) + pass.get(1));
        }
        return inView(model.station().get(), now);
    }

    public static boolean inView(LinkModelConfig.Station station, Reading now) {
        Vector3D up = new Vector3D(station.longitudeRad(), station.latitudeRad());
        Vector3D sight = now.utc()
                .map(utc -> new Sky(utc).earth().toBody(now.position()))
                .orElse(Vector3D.NaN)
                .subtract(EARTH_RADIUS_M, up);
        return sight.dotProduct(up) > sight.getNorm() * Math.sin(station.leastElevationRad());
    }
}
