package spindle.flatsat.internal.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.util.Pair;
import spindle.app.internal.config.Calibration;

/**
 * Fits field = A x reading - c by least squares, with no need of the attitude.
 *
 * <p>The field's size gives the bias and the scale. Only its angle to the Sun shows how the sensor is turned, so without
 * the Sun A is diagonal. The work is in microtesla.
 *
 * @param mounted whether the mounting was fitted
 * @param beforeT the rms error of the readings' size, as is the other after the calibration
 */
public record MagnetometerFit(
        Calibration calibration, boolean mounted, int samples, int outliers, double beforeT, double afterT) {
    private static final double MICRO = 1e6;
    private static final int LEAST_SAMPLES = 50;
    private static final int MOST_SAMPLES = 20_000;
    private static final int[] ALL = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};
    private static final int[] DIAGONAL = {0, 3, 5, 7, 10, 11};
    /* A Sun sensor's noise makes those equations about twice as uncertain as the others. */
    private static final double SUN_WEIGHT = 0.5;
    private static final double OUTLIER_MEDIANS = 7;
    private static final double MOST_DOUBT = 0.01;
    private static final double FIELD_UT = 35;
    private static final String TOO_STILL =
            "the field did not turn enough in the sensor, or the readings do not fit the model; record a log while the body tumbles about more than one axis, for a large part of an orbit";

    /** Throws an IllegalArgumentException if the samples do not settle the calibration. */
    public static MagnetometerFit of(List<FieldSample> logged) {
        List<FieldSample> known =
                logged.stream().filter(sample -> sample.sizeT() > 0).distinct().toList();
        if (known.size() < LEAST_SAMPLES) {
            throw new IllegalArgumentException(
                    "there are " + known.size() + " readings with the true field strength, and " + LEAST_SAMPLES
                            + " are needed; the flight software logs it once it knows its orbit. For a log from a bench, give --field-ut");
        }
        int stride = (known.size() - 1) / MOST_SAMPLES + 1;
        List<FieldSample> all = IntStream.range(0, known.size())
                .filter(i -> i % stride == 0)
                .mapToObj(known::get)
                .toList();
        boolean mounted = all.stream().filter(MagnetometerFit::sunlit).count() >= LEAST_SAMPLES;
        try {
            return fit(all, mounted);
        } catch (MathRuntimeException e) {
            throw new IllegalArgumentException(TOO_STILL, e);
        }
    }

    private static MagnetometerFit fit(List<FieldSample> all, boolean mounted) {
        int[] free = mounted ? ALL : DIAGONAL;
        double[] x = mounted ? guessBySun(all) : guessBySphere(all);
        List<FieldSample> kept = all;
        double doubt = 0;
        for (int pass = 0; pass < 3; pass++) {
            double[] misses = all.stream()
                    .mapToDouble(sample -> Math.abs(miss(x, sample)))
                    .sorted()
                    .toArray();
            double most = OUTLIER_MEDIANS * Math.max(1e-3, misses[misses.length / 2]);
            kept = all.stream()
                    .filter(sample -> Math.abs(miss(x, sample)) <= most)
                    .toList();
            doubt = refine(x, free, kept, mounted);
        }
        if (!(doubt < MOST_DOUBT)) {
            throw new IllegalArgumentException(TOO_STILL);
        }
        RealMatrix a = MatrixUtils.createRealMatrix(
                new double[][] {{x[0], x[1], x[2]}, {x[4], x[5], x[6]}, {x[8], x[9], x[10]}});
        double[] bias = MatrixUtils.inverse(a).operate(new double[] {x[3] / MICRO, x[7] / MICRO, x[11] / MICRO});
        double[] scale = IntStream.range(0, 3)
                .mapToDouble(i -> a.getColumnVector(i).getNorm())
                .toArray();
        List<Vector3D> rows = IntStream.range(0, 3)
                .mapToObj(i -> new Vector3D(
                        a.getRowVector(i).ebeDivide(new ArrayRealVector(scale)).toArray()))
                .toList();
        Calibration found = new Calibration(new Vector3D(bias), new Vector3D(scale), rows);
        return new MagnetometerFit(
                found, mounted, kept.size(), all.size() - kept.size(), rms(kept, Calibration.NONE), rms(kept, found));
    }

    /** Improves the free parts of x, the rows of [A c], and returns the worst one's doubt as a share of the field. */
    private static double refine(double[] x, int[] free, List<FieldSample> samples, boolean mounted) {
        List<FieldSample> sunlit =
                mounted ? samples.stream().filter(MagnetometerFit::sunlit).toList() : List.of();
        int count = samples.size() + sunlit.size();
        LeastSquaresOptimizer.Optimum best = new LevenbergMarquardtOptimizer()
                .optimize(new LeastSquaresBuilder()
                        .start(Arrays.stream(free).mapToDouble(i -> x[i]).toArray())
                        .target(new double[count])
                        .maxEvaluations(200)
                        .maxIterations(200)
                        .model(point -> {
                            IntStream.range(0, free.length).forEach(i -> x[free[i]] = point.getEntry(i));
                            double[] misses = new double[count];
                            double[][] slopes = new double[count][];
                            for (int i = 0; i < count; i++) {
                                boolean size = i < samples.size();
                                FieldSample sample = size ? samples.get(i) : sunlit.get(i - samples.size());
                                Vector3D field = field(x, sample);
                                Vector3D along =
                                        size ? field.normalize() : sample.sun().scalarMultiply(SUN_WEIGHT);
                                misses[i] = along.dotProduct(field)
                                        - MICRO * (size ? sample.sizeT() : SUN_WEIGHT * sample.sunwardT());
                                double[] slope = slope(along, sample);
                                slopes[i] = Arrays.stream(free)
                                        .mapToDouble(j -> slope[j])
                                        .toArray();
                            }
                            return new Pair<RealVector, RealMatrix>(
                                    new ArrayRealVector(misses, false), new Array2DRowRealMatrix(slopes, false));
                        })
                        .build());
        IntStream.range(0, free.length)
                .forEach(i -> x[free[i]] = best.getPoint().getEntry(i));
        RealVector sigma = best.getSigma(1e-12).mapMultiply(best.getRMS());
        return IntStream.range(0, free.length)
                .mapToDouble(i -> sigma.getEntry(i) / (free[i] % 4 == 3 ? FIELD_UT : 1))
                .max()
                .orElseThrow();
    }

    /* The part along the Sun is linear in x, so this finds even swapped axes. */
    private static double[] guessBySun(List<FieldSample> samples) {
        List<FieldSample> sunlit =
                samples.stream().filter(MagnetometerFit::sunlit).toList();
        return solve(sunlit, sample -> slope(sample.sun(), sample), sample -> MICRO * sample.sunwardT());
    }

    /* |r|^2 - size^2 = 2 r.c - |c|^2 is linear in c, if its square is taken as a fourth unknown. */
    private static double[] guessBySphere(List<FieldSample> samples) {
        double[] c = solve(
                samples,
                sample -> slope(Vector3D.PLUS_I.scalarMultiply(2), sample),
                sample -> MICRO * MICRO * (sample.rawT().getNormSq() - sample.sizeT() * sample.sizeT()),
                4);
        return new double[] {1, 0, 0, c[0], 0, 1, 0, c[1], 0, 0, 1, c[2]};
    }

    private static double[] solve(
            List<FieldSample> samples, Function<FieldSample, double[]> row, ToDoubleFunction<FieldSample> value) {
        return solve(samples, row, value, ALL.length);
    }

    private static double[] solve(
            List<FieldSample> samples,
            Function<FieldSample, double[]> row,
            ToDoubleFunction<FieldSample> value,
            int unknowns) {
        double[][] rows = samples.stream()
                .map(sample -> Arrays.copyOf(row.apply(sample), unknowns))
                .toArray(double[][]::new);
        return new QRDecomposition(new Array2DRowRealMatrix(rows, false), 1e-9)
                .getSolver()
                .solve(new ArrayRealVector(samples.stream().mapToDouble(value).toArray()))
                .toArray();
    }

    /** Returns how the field's part along a direction depends on x. */
    private static double[] slope(Vector3D along, FieldSample sample) {
        double[] input = Arrays.copyOf(sample.rawT().scalarMultiply(MICRO).toArray(), 4);
        input[3] = -1;
        double[] weights = along.toArray();
        return IntStream.range(0, ALL.length)
                .mapToDouble(i -> weights[i / 4] * input[i % 4])
                .toArray();
    }

    private static Vector3D field(double[] x, FieldSample sample) {
        Vector3D r = sample.rawT().scalarMultiply(MICRO);
        double[] field = new double[3];
        Arrays.setAll(
                field, i -> x[4 * i] * r.getX() + x[4 * i + 1] * r.getY() + x[4 * i + 2] * r.getZ() - x[4 * i + 3]);
        return new Vector3D(field);
    }

    private static double miss(double[] x, FieldSample sample) {
        return field(x, sample).getNorm() - MICRO * sample.sizeT();
    }

    private static boolean sunlit(FieldSample sample) {
        return !sample.sun().isNaN() && !Double.isNaN(sample.sunwardT());
    }

    private static double rms(List<FieldSample> samples, Calibration by) {
        return Math.sqrt(samples.stream()
                .mapToDouble(sample -> Math.pow(by.apply(sample.rawT()).getNorm() - sample.sizeT(), 2))
                .average()
                .orElseThrow());
    }
}
