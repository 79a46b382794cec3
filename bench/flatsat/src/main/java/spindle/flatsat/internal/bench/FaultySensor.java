package spindle.flatsat.internal.bench;

import java.io.IOException;
import java.util.function.Supplier;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import spindle.board.internal.ScalarSensor;
import spindle.board.internal.VectorSensor;

/** A sensor that can go missing, stick at its last reading, or gain a bias or a wrong scale. A scalar one uses the first axis. */
final class FaultySensor implements VectorSensor, ScalarSensor {
    private final Supplier<Vector3D> source;
    private boolean missing;
    private @Nullable Vector3D stuck;
    private double gain = 1;
    private Vector3D bias = Vector3D.ZERO;

    FaultySensor(Supplier<Vector3D> source) {
        this.source = source;
    }

    @Override
    public void read(double[] into) throws IOException {
        System.arraycopy(value().toArray(), 0, into, 0, 3);
    }

    @Override
    public double read() throws IOException {
        return value().getX();
    }

    /** A bias is given in a unit, which the scale turns into SI. */
    void offer(FaultCatalogue faults, String name, int axes, String unit, double scale) {
        faults.add(name + "-missing", "", words -> new Fault(() -> missing = true, () -> missing = false));
        faults.add(name + "-stuck", "", words -> new Fault(() -> stuck = distorted(), () -> stuck = null));
        faults.add(name + "-scale", "FACTOR", words -> {
            double factor = words.number(-100, 100, -1);
            return new Fault(() -> gain = factor, () -> gain = 1);
        });
        faults.add(name + "-bias", axes == 1 ? unit : "X Y Z, in " + unit, words -> {
            double[] given = new double[3];
            for (int i = 0; i < axes; i++) {
                given[i] = scale * words.number(-1e4, 1e4, 0);
            }
            return new Fault(() -> bias = new Vector3D(given), () -> bias = Vector3D.ZERO);
        });
    }

    boolean missing() {
        return missing;
    }

    /** Returns what it gives, or NaN while it is missing. */
    Vector3D seen() {
        return missing ? Vector3D.NaN : stuck != null ? stuck : distorted();
    }

    private Vector3D value() throws IOException {
        if (missing) {
            throw new IOException("the simulated sensor does not answer");
        }
        return seen();
    }

    private Vector3D distorted() {
        return bias.add(gain, source.get());
    }
}
