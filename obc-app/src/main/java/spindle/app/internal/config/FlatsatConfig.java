package spindle.app.internal.config;

import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.settings.internal.Section;

/**
 * The simulated spacecraft, as far as flight need not know it. Flight reads these keys only to check them.
 *
 * @param tumbleDegPerSec the body's first rate
 * @param sizeM the sides of the box that the air pushes on
 * @param wingsWatts what the wings give when {@code adcs.sun_axis} points at the Sun
 * @param faceWatts the same for the cells on each of the other faces
 */
public record FlatsatConfig(
        Vector3D tumbleDegPerSec,
        Sensors sensors,
        Vector3D sizeM,
        double batteryWattHours,
        double wingsWatts,
        double faceWatts,
        double computerWatts,
        TrackerLimits tracker,
        Optional<LinkModelConfig> link) {
    /** Which errors the sensors have, where a scenario does not say. */
    public enum Sensors {
        CALIBRATED,
        CHEAP
    }

    /** When the star tracker gives a solution. The exclusion angles are from its boresight to the Sun and to the limb. */
    public record TrackerLimits(double hertz, double mostRadPerSec, double sunExclusionRad, double earthExclusionRad) {}

    static FlatsatConfig read(Section flatsat, boolean hasTracker) {
        Section tracker = hasTracker || flatsat.has("star_tracker") ? flatsat.table("star_tracker") : Section.empty();
        return new FlatsatConfig(
                new Vector3D(flatsat.numbers("rate_deg_s", 3, new double[] {7, -5, 4})),
                flatsat.choice("sensors", Sensors.CALIBRATED),
                DeviceConfig.positive(flatsat, "size_m", 0.226, 0.226, 0.34),
                flatsat.number("battery_wh", 1, 10_000, 80),
                flatsat.number("wings_w", 0, 10_000, 45),
                flatsat.number("face_w", 0, 10_000, 15),
                flatsat.number("computer_w", 0, 100, 3),
                new TrackerLimits(
                        tracker.number("rate_hz", 0.1, 10, 5),
                        Math.toRadians(tracker.number("max_rate_deg_s", 0.01, 30, 1)),
                        Math.toRadians(tracker.number("sun_exclusion_deg", 0, 120, 30)),
                        Math.toRadians(tracker.number("earth_exclusion_deg", 0, 90, 25))),
                LinkModelConfig.read(flatsat.table("link")));
    }
}
