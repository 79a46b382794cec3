package spindle.adcs.internal.estimation;

import java.util.Arrays;
import java.util.function.Consumer;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.util.FastMath;
import spindle.adcs.internal.SensorModel;

/**
 * Three filters that expect less or more of the sensors' slow errors, blended by how well each foretells the vectors.
 *
 * <p>In the dark, the turn about the field rests on the gyro. A filter that allows for drift and a magnetometer bias
 * that are not there is then a third worse than one that does not, and one that overlooks them is worse still. Nobody
 * knows their sizes in orbit beforehand, so the settings give upper bounds and the measurements choose. Sensors that drift
 * with temperature are known to be no better than their settings say, and get the last filter alone.
 */
final class FilterBank {
    private static final double[] SHARES = {0.02, 0.25, 1};
    /* No filter's log-likelihood falls further behind than this, so that it can come back when the sensors change. */
    private static final double MOST_BEHIND = 12;
    private static final double CONFLICT_SIGMAS = 4;

    private final Mekf[] filters;
    /* Until the measurements say otherwise, calibrated sensors are taken to be good. */
    private final double[] scores = {0, -3, -6};
    private final double[] weights = new double[SHARES.length];
    private Mekf leader;
    private Rotation attitude = Rotation.IDENTITY;
    private Vector3D gyroBias = Vector3D.ZERO;
    private boolean blended;

    FilterBank(SensorModel sensors, Conditions conditions) {
        boolean drifting = sensors.gyro().biasPerC() > 0 || sensors.field().biasPerC() > 0;
        filters = Arrays.stream(drifting ? new double[] {1} : SHARES)
                .mapToObj(share -> new Mekf(sensors, conditions, share))
                .toArray(Mekf[]::new);
        leader = filters[0];
    }

    /** Does the same to each filter. */
    void each(Consumer<Mekf> change) {
        for (Mekf filter : filters) {
            change.accept(filter);
        }
        blended = false;
    }

    Rotation attitude() {
        blend();
        return attitude;
    }

    Vector3D gyroBias() {
        blend();
        return gyroBias;
    }

    double uncertaintyRad() {
        blend();
        double variance = 0;
        for (int i = 0; i < filters.length; i++) {
            variance += weights[i] * filters[i].varianceRad2();
        }
        return Math.sqrt(variance);
    }

    /** Returns the likeliest filter. */
    Mekf leader() {
        return leader;
    }

    /** Corrects every filter by a measurement, unless the likeliest finds it an outlier. */
    boolean update(Measurement measurement) {
        Mekf judge = leader;
        double standard = measurement.correct(judge, true);
        if (Double.isNaN(standard)) {
            return false;
        }
        double best = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < filters.length; i++) {
            if (filters[i] != judge) {
                double score = measurement.correct(filters[i], false);
                scores[i] += Double.isNaN(score) ? -MOST_BEHIND : score - standard;
            }
            if (scores[i] >= best) {
                best = scores[i];
                leader = filters[i];
            }
        }
        for (int i = 0; i < filters.length; i++) {
            if (best - scores[i] > MOST_BEHIND && conflictsWithLeader(filters[i])) {
                /* It fits worst, yet is sure of another attitude. Left so, it could take the lead by a run of luck. */
                filters[i].doubtBiases();
                filters[i].align(leader.attitude(), Rotation.distance(leader.attitude(), filters[i].attitude()));
            }
            scores[i] = Math.max(-MOST_BEHIND, scores[i] - best);
        }
        blended = false;
        return true;
    }

    private boolean conflictsWithLeader(Mekf filter) {
        Rotation a = filter.attitude();
        Rotation b = leader.attitude();
        double cosine = a.getQ0() * b.getQ0() + a.getQ1() * b.getQ1() + a.getQ2() * b.getQ2() + a.getQ3() * b.getQ3();
        /* For small angles, the left side is the square of the angle between them. */
        return 4 * (1 - cosine * cosine)
                > CONFLICT_SIGMAS * CONFLICT_SIGMAS * (filter.varianceRad2() + leader.varianceRad2());
    }

    private void blend() {
        if (blended) {
            return;
        }
        blended = true;
        double total = 0;
        for (int i = 0; i < filters.length; i++) {
            weights[i] = FastMath.exp(scores[i]);
            total += weights[i];
        }
        Rotation lead = leader.attitude();
        double[] sum = new double[4];
        gyroBias = Vector3D.ZERO;
        for (int i = 0; i < filters.length; i++) {
            weights[i] /= total;
            Rotation q = filters[i].attitude();
            double side = q.getQ0() * lead.getQ0()
                    + q.getQ1() * lead.getQ1()
                    + q.getQ2() * lead.getQ2()
                    + q.getQ3() * lead.getQ3();
            double weight = Math.copySign(weights[i], side);
            sum[0] += weight * q.getQ0();
            sum[1] += weight * q.getQ1();
            sum[2] += weight * q.getQ2();
            sum[3] += weight * q.getQ3();
            gyroBias = gyroBias.add(weights[i], filters[i].gyroBias());
        }
        attitude = new Rotation(sum[0], sum[1], sum[2], sum[3], true);
    }
}
