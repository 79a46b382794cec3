package spindle.wheel.internal.flight;

/** Friction grows with speed, so it is compared only within bands of speed, each a quarter wider than the last. */
final class FrictionTrend {
    private static final double LEAST_RAD_PER_SEC = 5;
    private static final double BAND = Math.log(1.25);
    private static final int BANDS = 30;
    private static final int BASELINE_SAMPLES = 10;
    private static final double SMOOTHING = 0.2;
    private static final double FIRST_WARNING = 1.5;
    // Less than this is lost in the speed loop's noise.
    private static final double LEAST_NM = 5e-5;

    private final double[] baselineNm = new double[BANDS];
    private final int[] samples = new int[BANDS];
    private final double[] smoothedNm = new double[BANDS];
    private double recentNm = Double.NaN;
    private double ratio = Double.NaN;
    private double warnAt = FIRST_WARNING;

    double recentNm() {
        return recentNm;
    }

    double ratio() {
        return ratio;
    }

    /** Takes the torque at a steady speed, and returns whether to warn: at half as much again, then at each doubling. */
    boolean take(double radPerSec, double driveTorqueNm) {
        if (!(Math.abs(radPerSec) >= LEAST_RAD_PER_SEC) || !Double.isFinite(driveTorqueNm)) {
            return false;
        }
        double frictionNm = driveTorqueNm * Math.signum(radPerSec);
        int band = Math.min(BANDS - 1, (int) (Math.log(Math.abs(radPerSec) / LEAST_RAD_PER_SEC) / BAND));
        if (samples[band] < BASELINE_SAMPLES) {
            baselineNm[band] += (frictionNm - baselineNm[band]) / ++samples[band];
            smoothedNm[band] = baselineNm[band];
        } else {
            smoothedNm[band] += SMOOTHING * (frictionNm - smoothedNm[band]);
            ratio = Math.max(smoothedNm[band], LEAST_NM) / Math.max(baselineNm[band], LEAST_NM);
        }
        recentNm = smoothedNm[band];
        if (ratio >= warnAt) {
            warnAt = 2 * ratio;
            return true;
        }
        return false;
    }
}
