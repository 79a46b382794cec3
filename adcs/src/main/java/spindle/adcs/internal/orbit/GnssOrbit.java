package spindle.adcs.internal.orbit;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/**
 * Carries the last fix on under gravity with J2.
 *
 * <p>Fixes without a velocity go through an alpha-beta filter whose memory grows to {@value #MEMORY} fixes.
 */
public final class GnssOrbit {
    private static final int MEMORY = 100;
    private static final double LOWEST_M = Earth.RADIUS_M + 80e3;
    private static final double HIGHEST_M = 1e8;
    private static final double USABLE_SECONDS = 86_400;
    private static final double STEP_SECONDS = 20;
    private static final double LONGEST_GAP_SECONDS = 120;
    private static final double JUMP_M = 20e3;
    private static final int JUMPS_BELIEVED = 3;

    private @Nullable OrbitState state;
    private double stateSeconds;
    private double fixSeconds = Double.NaN;
    private int fixes;
    private int jumps;
    private Vector3D firstM = Vector3D.NaN;
    private double firstSeconds = Double.NaN;

    /** Returns whether the fix was believed. */
    public boolean fix(double seconds, Vector3D positionM, Vector3D velocityMPerSec) {
        if (!(positionM.getNorm() > LOWEST_M && positionM.getNorm() < HIGHEST_M)) {
            return false;
        }
        double gap = seconds - fixSeconds;
        OrbitState expected = Math.abs(gap) < LONGEST_GAP_SECONDS ? at(seconds) : null;
        if (expected != null && expected.positionM().distance(positionM) > JUMP_M) {
            if (++jumps < JUMPS_BELIEVED) {
                return false;
            }
            expected = null;
        }
        if (!velocityMPerSec.isNaN()) {
            fixes = MEMORY;
            return take(seconds, positionM, velocityMPerSec);
        }
        if (expected == null) {
            return begin(seconds, positionM);
        }
        if (gap <= 0) {
            return true;
        }
        /* After a gap, the old fixes count for as much as the time that they span. */
        fixes = (int) Math.max(3, Math.min(fixes + 1, Math.min(MEMORY, MEMORY / gap)));
        double share = 2.0 / (fixes * (fixes + 1));
        Vector3D miss = positionM.subtract(expected.positionM());
        return take(
                seconds,
                expected.positionM().add((2 * fixes - 1) * share, miss),
                expected.velocityMPerSec().add(3 * share / gap, miss));
    }

    /** Returns NaN before there is an orbit. */
    public double ageSeconds(double seconds) {
        return Math.abs(seconds - fixSeconds);
    }

    public @Nullable OrbitState at(double seconds) {
        OrbitState now = state;
        if (now == null || !(ageSeconds(seconds) < USABLE_SECONDS)) {
            return null;
        }
        int steps = (int) Math.ceil(Math.abs(seconds - stateSeconds) / STEP_SECONDS);
        for (int i = 0; i < steps; i++) {
            now = step(now, (seconds - stateSeconds) / steps);
        }
        state = now;
        stateSeconds = seconds;
        return now;
    }

    private boolean begin(double seconds, Vector3D positionM) {
        double gap = seconds - firstSeconds;
        Vector3D before = firstM;
        firstM = positionM;
        firstSeconds = seconds;
        if (!(gap > 0 && gap < LONGEST_GAP_SECONDS)) {
            return true;
        }
        fixes = 2;
        return take(
                seconds,
                positionM,
                new Vector3D(
                        1 / gap,
                        positionM.subtract(before),
                        gap / 3,
                        Earth.gravity(positionM),
                        gap / 6,
                        Earth.gravity(before)));
    }

    private boolean take(double seconds, Vector3D positionM, Vector3D velocityMPerSec) {
        double energy = velocityMPerSec.getNormSq() / 2 - Earth.MU / positionM.getNorm();
        double latusM = positionM.crossProduct(velocityMPerSec).getNormSq() / Earth.MU;
        if (!(energy < 0 && latusM > 0.9 * Earth.RADIUS_M)) {
            return false;
        }
        state = new OrbitState(positionM, velocityMPerSec);
        stateSeconds = seconds;
        fixSeconds = seconds;
        jumps = 0;
        return true;
    }

    /* Runge-Kutta-Nystrom, of fourth order. */
    private static OrbitState step(OrbitState from, double dt) {
        Vector3D r = from.positionM();
        Vector3D v = from.velocityMPerSec();
        Vector3D first = Earth.gravity(r);
        Vector3D middle = Earth.gravity(new Vector3D(1, r, dt / 2, v, dt * dt / 8, first));
        Vector3D last = Earth.gravity(new Vector3D(1, r, dt, v, dt * dt / 2, middle));
        return new OrbitState(
                new Vector3D(1, r, dt, v, dt * dt / 6, first, dt * dt / 3, middle),
                new Vector3D(1, v, dt / 6, first, 2 * dt / 3, middle, dt / 6, last));
    }
}
