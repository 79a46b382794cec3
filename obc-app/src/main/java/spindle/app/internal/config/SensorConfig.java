package spindle.app.internal.config;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.internal.SensorModel;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.settings.internal.Section;

/**
 * The attitude sensors' fixed calibration, and the errors that are left after it.
 *
 * @param cells the unit normal of each Sun cell, before {@code sun} is applied; empty if the sensor gives a direction
 * @param trackerAxes where the star tracker's x, y and z point, in body axes
 * @param oneChip whether the gyro and the magnetometer share a package, and so a temperature
 */
public record SensorConfig(
        SensorModel model,
        Calibration gyro,
        Calibration magnetometer,
        Calibration sun,
        List<Vector3D> cells,
        List<Vector3D> trackerAxes,
        boolean oneChip) {
    private static final double ARCSECOND = Math.PI / 180 / 3600;
    private static final int MOST_CELLS = 16;
    /* At nadir it looks across the track and 11 degrees up, clear of the Earth and in most orbits of the Sun. */
    private static final List<double[]> SIMULATED_TRACKER =
            List.of(new double[] {1, 0, 0}, new double[] {0, -1, 5}, new double[] {0, -5, -1});

    /** One sensor's table, in which the driver's figures go before the usual defaults. */
    private static final class Table {
        private final Section keys;
        private final Optional<DriverConfig> driver;
        private final Map<String, Double> unread;

        Table(Section root, DeviceConfig devices, Device device) {
            keys = root.table(device.key()).present() ? root.table(device.key()) : Section.empty();
            driver = Optional.ofNullable(devices.drivers().get(device));
            unread = new TreeMap<>(driver.map(DriverConfig::errors).orElse(Map.of()));
        }

        double number(String key, double min, double max, double usual) {
            Double typical = unread.get(key);
            boolean sound = typical != null && typical >= min && typical <= max;
            if (sound) {
                unread.remove(key);
            }
            return keys.number(key, min, max, typical != null && sound ? typical : usual);
        }

        double radians(String key, double min, double max, double usual) {
            return Math.toRadians(number(key, min, max, usual));
        }

        double delay() {
            return number("delay_s", 0, 1, 0);
        }

        void finish() {
            unread.forEach((key, value) -> keys.warn(
                    "driver",
                    "gives the typical error " + key + " = " + value
                            + ", which is not a key of this table or is out of range"));
        }
    }

    /** Returns whether the two correct their readings alike, so that what was learnt under one holds for the other. */
    public boolean calibratesLike(SensorConfig other) {
        return fingerprint().equals(other.fingerprint());
    }

    /** Returns a short text that changes with the fixed calibration. */
    public String fingerprint() {
        Stream<Vector3D> fixed = Stream.of(gyro, magnetometer, sun)
                .flatMap(each -> Stream.concat(Stream.of(each.bias(), each.scale()), each.mounting().stream()));
        return Integer.toHexString(Arrays.hashCode(Stream.of(fixed, cells.stream(), trackerAxes.stream())
                .flatMap(vectors -> vectors)
                .flatMapToDouble(vector -> Arrays.stream(vector.toArray()))
                .toArray()));
    }

    /** Returns the turn from the star tracker's axes to body axes. */
    public Rotation trackerMounting() {
        return new Rotation(Vector3D.PLUS_K, Vector3D.PLUS_I, trackerAxes.get(2), trackerAxes.get(0));
    }

    static SensorConfig read(Section root, DeviceConfig devices) {
        Table gyro = new Table(root, devices, Device.GYRO);
        Table field = new Table(root, devices, Device.MAGNETOMETER);
        Table sun = new Table(root, devices, Device.SUN_SENSOR);
        Table tracker = new Table(root, devices, Device.STAR_TRACKER);
        List<Vector3D> cells = cells(sun);
        Calibration sunCalibration = Calibration.read(sun.keys, 0.5, "of full scale");
        boolean tracks = devices.has(Device.STAR_TRACKER);
        List<Vector3D> axes = DriverConfig.axes(
                tracker.keys, tracks && tracker.driver.isEmpty() ? SIMULATED_TRACKER : DriverConfig.BODY_AXES);
        axes = tracker.keys.sound("axes") ? axes : Calibration.NONE.mounting();
        SensorModel model = new SensorModel(
                gyro(gyro),
                field(field),
                sun(sun, cells, sunCalibration),
                tracks ? Optional.of(tracker(tracker, axes.get(2))) : Optional.empty());
        Stream.of(gyro, field, sun, tracker).forEach(Table::finish);
        return new SensorConfig(
                model,
                Calibration.read(gyro.keys, 1, "rad/s"),
                Calibration.read(field.keys, 1e-3, "T"),
                sunCalibration,
                cells,
                axes,
                // The one driver "iio" serves many different chips.
                gyro.driver.map(DriverConfig::name).equals(field.driver.map(DriverConfig::name))
                        && gyro.driver
                                .filter(driver -> driver.name().equals("iio"))
                                .isEmpty());
    }

    private static SensorModel.GyroErrors gyro(Table table) {
        return new SensorModel.GyroErrors(
                table.radians("noise_deg_s", 1e-6, 10, 0.02),
                table.radians("bias_doubt_deg_s", 1e-6, 10, 0.2),
                table.radians("drift_deg_s", 1e-9, 1, 2e-5),
                table.radians("tolerance_deg_s", 0.3, 100, 1),
                table.radians("bias_per_c_deg_s", 0, 1, 0),
                table.number("scale_doubt", 0, 0.2, 0),
                table.delay());
    }

    private static SensorModel.FieldErrors field(Table table) {
        return new SensorModel.FieldErrors(
                table.number("noise", 1e-10, 1e-5, 150e-9),
                table.number("bias_doubt", 0, 1e-5, 300e-9),
                table.number("bias_per_c", 0, 1e-6, 0),
                table.number("panel_bias", 0, 1e-5, 0),
                table.number("scale_doubt", 0, 0.2, 0),
                table.radians("alignment_deg", 0, 10, 0),
                table.delay());
    }

    private static SensorModel.SunErrors sun(Table table, List<Vector3D> cells, Calibration calibration) {
        boolean bare = !cells.isEmpty();
        return new SensorModel.SunErrors(
                table.radians("noise_deg", 0.01, 10, 0.5),
                cells.stream()
                        .map(normal -> calibration.apply(normal.add(calibration.bias())))
                        .map(normal -> normal.getNorm() > 0 ? normal.normalize() : Vector3D.PLUS_I)
                        .toList(),
                bare ? table.number("cell_noise", 1e-5, 0.2, 0.002) : 0,
                bare ? table.number("gain_doubt", 0, 0.3, 0.04) : 0,
                table.delay());
    }

    private static SensorModel.TrackerErrors tracker(Table table, Vector3D boresight) {
        double noise = table.number("noise_arcsec", 0.01, 3600, 10);
        return new SensorModel.TrackerErrors(
                boresight,
                ARCSECOND * noise,
                ARCSECOND * table.number("roll_noise_arcsec", 0.01, 36_000, noise),
                ARCSECOND * table.number("alignment_arcsec", 0, 36_000, 10),
                table.delay());
    }

    /** A simulated sensor is made of cells if its table gives their normals. */
    private static List<Vector3D> cells(Table sun) {
        List<Vector3D> normals = sun.driver
                .map(DriverConfig::cells)
                .orElseGet(() -> sun.keys.has("normals")
                        ? sun.keys.rows("normals", 3, List.of()).stream()
                                .map(Vector3D::new)
                                .toList()
                        : List.of());
        if (normals.size() > MOST_CELLS
                || !normals.stream().allMatch(normal -> normal.getNorm() > 0 && normal.getNorm() < 1e9)) {
            sun.keys.fault("normals", "must be directions, none of them zero, and " + MOST_CELLS + " at most");
            return List.of();
        }
        List<Vector3D> axes = sun.driver
                .map(DriverConfig::axes)
                .filter(rows -> rows.size() == 3)
                .orElse(Calibration.NONE.mounting());
        List<Vector3D> body = normals.stream()
                .map(Vector3D::normalize)
                .map(n -> new Vector3D(n.getX(), axes.get(0), n.getY(), axes.get(1), n.getZ(), axes.get(2)))
                .toList();
        boolean everySide = axes.stream()
                .flatMap(axis -> Stream.of(axis, axis.negate()))
                .allMatch(side -> body.stream().anyMatch(normal -> normal.dotProduct(side) > 0.5));
        if (!body.isEmpty() && !everySide && sun.keys.sound("normals")) {
            sun.keys.fault(
                    "normals",
                    "must face each side of the body; otherwise the Sun's direction is wrong when it shines on a side with no cell");
        }
        return body;
    }
}
