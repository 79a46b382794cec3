package spindle.app.internal.adcs;

import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.Surroundings;
import spindle.app.internal.config.DeviceConfig;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.app.internal.port.Measurements;
import spindle.app.internal.port.Vectors;
import spindle.telemetry.internal.Dictionary;

/**
 * Shows the last raw field that was measured with the coils off, beside what was true of it at that moment whatever the
 * attitude. {@code obc calibrate} works from these channels.
 */
final class CalibrationLog {
    private static final int STALE_STEPS = 20;

    private Vector3D raw = Vector3D.NaN;
    private Vector3D sun = Vector3D.NaN;
    private double sizeT = Double.NaN;
    private double sunwardT = Double.NaN;
    private int age;

    CalibrationLog(Dictionary dictionary, DeviceConfig devices) {
        if (devices.has(Device.MAGNETOMETER)) {
            Vectors.declare(
                    dictionary,
                    "mag.quiet",
                    "T",
                    "The last magnetometer reading with the coils off, not calibrated",
                    () -> raw);
            dictionary.real(
                    "mag.model.size", "T", "The model's field strength at the time of `mag.quiet`", () -> sizeT);
            if (devices.has(Device.SUN_SENSOR)) {
                dictionary.real(
                        "mag.model.sunward",
                        "T",
                        "The model's field along the Sun's direction at the time of `mag.quiet`",
                        () -> sunwardT);
                Vectors.declare(
                        dictionary,
                        "mag.sun",
                        "",
                        "The Sun's measured direction at the time of `mag.quiet`",
                        () -> sun);
            }
        }
    }

    void add(Measurements measurements, Optional<Surroundings> around) {
        boolean quiet = !measurements.quietFieldT().isNaN();
        if (quiet || ++age > STALE_STEPS) {
            age = 0;
            raw = quiet ? measurements.rawFieldT() : Vector3D.NaN;
            /* Bare cells give the Sun's true direction only over ground that is nearly dark. */
            boolean clear = measurements.reported().cells().isEmpty()
                    || around.filter(here -> Vector3D.angle(here.positionM(), here.sun()) > Math.PI / 2)
                            .isPresent();
            sun = quiet && clear ? measurements.sun() : Vector3D.NaN;
            boolean modelled = quiet && around.isPresent();
            sizeT = modelled ? around.get().fieldT().getNorm() : Double.NaN;
            sunwardT = modelled ? around.get().fieldT().dotProduct(around.get().sun()) : Double.NaN;
        }
    }
}
