package spindle.adcs.internal.estimation;

import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.jspecify.annotations.Nullable;

/** Runs a {@link FieldAcquisition} while there is neither an attitude nor a Sun, and gives the filter what it finds. */
final class EclipseStart {
    private static final double SILENCE_SECONDS = 60;
    private static final double ACROSS_FIELD_RAD = Math.toRadians(3);
    private static final double ABOUT_FIELD_RAD = Math.toRadians(22);
    /* The acquisition leaves out the gyro's scale and the field's curvature, so its bias is worse than it says. */
    private static final double MARGIN = 2;

    private @Nullable FieldAcquisition acquisition;
    private Vector3D lastFieldT = Vector3D.NaN;
    private double silentSeconds;

    boolean running() {
        return acquisition != null;
    }

    void stop() {
        acquisition = null;
    }

    /** Returns the attitude once it is found. The model's field is NaN if there is no orbit. */
    Optional<Rotation> step(FilterBank filter, Vector3D meanRate, double seconds, Vector3D fieldT, Vector3D modelT) {
        Mekf leader = filter.leader();
        /* A magnetometer that is stuck would pass the body's rate off as the gyro's bias. */
        boolean fresh = !fieldT.isNaN() && !fieldT.equals(lastFieldT);
        lastFieldT = fresh ? fieldT : lastFieldT;
        silentSeconds = fresh ? 0 : silentSeconds + seconds;
        Vector3D field = fresh ? new FieldMeasurement(fieldT, modelT).calibrated(leader) : Vector3D.NaN;
        FieldAcquisition running = acquisition;
        if (running == null || running.failed() || silentSeconds > SILENCE_SECONDS) {
            double doubt = running == null
                    ? leader.gyroBiasSigma()
                    : leader.sensors.gyro().bias();
            acquisition = fresh ? new FieldAcquisition(leader.sensors, field, doubt, Triad.fieldDoubtT(leader)) : null;
            return Optional.empty();
        }
        running.propagate(meanRate, seconds, modelT);
        if (!fresh) {
            return Optional.empty();
        }
        Vector3D correction = running.correct(field);
        double sigma = Math.min(
                leader.sensors.gyro().bias(),
                Math.hypot(
                        MARGIN * running.gyroBiasSigma(), leader.sensors.gyro().scale() * meanRate.getNorm()));
        filter.each(one -> one.shiftGyroBias(correction, sigma));
        return running.attitude();
    }

    /** Gives a filter that has just been aligned to the attitude its uncertainty, and stops. */
    void handOver(FilterBank filter, Vector3D modelT) {
        filter.each(one -> {
            one.align(one.attitude(), ACROSS_FIELD_RAD);
            one.state.addNoise(Mekf.ATTITUDE, modelT.normalize().scalarMultiply(ABOUT_FIELD_RAD));
        });
        stop();
    }
}
