package spindle.wheeltool.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;

/** Least squares for y = a x1 + b x2 + c x3. */
final class Fit {
    private final List<double[]> rows = new ArrayList<>();
    private final List<Double> ys = new ArrayList<>();

    void add(double x1, double x2, double x3, double y) {
        rows.add(new double[] {x1, x2, x3});
        ys.add(y);
    }

    double[] solve() throws IOException {
        if (rows.size() >= 6) {
            DecompositionSolver solver =
                    new QRDecomposition(MatrixUtils.createRealMatrix(rows.toArray(double[][]::new)), 1e-12).getSolver();
            if (solver.isNonSingular()) {
                return solver.solve(MatrixUtils.createRealVector(
                                ys.stream().mapToDouble(y -> y).toArray()))
                        .toArray();
            }
        }
        throw new IOException("the wheel gave too few distinct readings for a fit");
    }
}
