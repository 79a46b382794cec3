package spindle.flatsat.internal.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;
import spindle.board.internal.ScalarSensor;
import spindle.board.internal.VectorSensor;

/** A sensor that can go missing, stick at its last reading, or gain a bias or a wrong scale. */
final class FaultySensor implements VectorSensor, ScalarSensor {
    private static final List<Vector3D> XYZ = List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K);

    private final Supplier<double[]> source;
    private final DoubleSupplier celsius;
    private final List<Vector3D> directions;
    private boolean missing;
    private double @Nullable [] stuck;
    private double gain = 1;
    private Vector3D bias = Vector3D.ZERO;

    /** Each output takes the part of a bias that is along its direction. */
    FaultySensor(Supplier<double[]> source, List<Vector3D> directions, DoubleSupplier celsius) {
        this.source = source;
        this.directions = directions;
        this.celsius = celsius;
    }

    static FaultySensor vector(Supplier<Vector3D> source, DoubleSupplier celsius) {
        return new FaultySensor(() -> source.get().toArray(), XYZ, celsius);
    }

    static FaultySensor scalar(DoubleSupplier source) {
        return new FaultySensor(() -> new double[] {source.getAsDouble()}, XYZ, () -> Double.NaN);
    }

    @Override
    public void read(double[] into) throws IOException {
        double[] values = value();
        Arrays.setAll(into, i -> values.length == into.length ? values[i] : Double.NaN);
    }

    @Override
    public double read() throws IOException {
        return value()[0];
    }

    @Override
    public double celsius() {
        return celsius.getAsDouble();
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

    /** Returns what it gives, which is NaN while it is missing. */
    double[] seen() {
        double[] values = stuck != null ? stuck.clone() : distorted();
        if (missing) {
            Arrays.fill(values, Double.NaN);
        }
        return values;
    }

    private double[] value() throws IOException {
        if (missing) {
            throw new IOException("the simulated sensor does not answer");
        }
        return seen();
    }

    private double[] distorted() {
        double[] values = source.get();
        for (int i = 0; i < values.length; i++) {
            values[i] = gain * values[i] + (bias.getNorm1() == 0 ? 0 : bias.dotProduct(directions.get(i)));
        }
        return values;
    }
}
