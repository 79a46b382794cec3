package spindle.app.internal.config;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.settings.internal.Numbers;
import spindle.settings.internal.Section;

/** What makes a vector sensor's reading true: mounting x (scale x (reading - bias)), the mounting given by its rows. */
public record Calibration(Vector3D bias, Vector3D scale, List<Vector3D> mounting) {
    public static final Calibration NONE = new Calibration(
            Vector3D.ZERO, new Vector3D(1, 1, 1), List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K));

    public Vector3D apply(Vector3D reading) {
        Vector3D scaled = new Vector3D(
                scale.getX() * (reading.getX() - bias.getX()),
                scale.getY() * (reading.getY() - bias.getY()),
                scale.getZ() * (reading.getZ() - bias.getZ()));
        return new Vector3D(
                mounting.get(0).dotProduct(scaled),
                mounting.get(1).dotProduct(scaled),
                mounting.get(2).dotProduct(scaled));
    }

    /** The limit is in the sensor's SI unit, and catches a bias that was written in another. */
    static Calibration read(Section sensor, double mostBias, String unit) {
        Vector3D bias = new Vector3D(sensor.numbers("bias", 3, new double[3]));
        if (bias.getNormInf() > mostBias) {
            sensor.fault("bias", "must be within " + Numbers.plain(mostBias) + " " + unit + " on each axis");
        }
        double[] scale = sensor.numbers("scale", 3, new double[] {1, 1, 1});
        if (!Arrays.stream(scale).allMatch(each -> Math.abs(each) >= 0.1 && Math.abs(each) <= 10)) {
            sensor.fault("scale", "must be three factors from 0.1 to 10, or negative for an axis that is reversed");
        }
        List<Vector3D> rows =
                sensor
                        .rows(
                                "mounting",
                                3,
                                NONE.mounting.stream().map(Vector3D::toArray).toList())
                        .stream()
                        .map(Vector3D::new)
                        .toList();
        if (rows.size() != 3
                || !rows.stream().allMatch(row -> row.getNorm() < 1.5)
                || Math.abs(rows.get(0).crossProduct(rows.get(1)).dotProduct(rows.get(2))) < 0.5) {
            sensor.fault(
                    "mounting",
                    "must be three rows of about length 1 and about at right angles: the body's axes in the sensor's");
        }
        return new Calibration(bias, new Vector3D(scale), rows);
    }
}
