package spindle.adcs.internal.estimation;

import java.util.function.BiConsumer;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.Notice;
import spindle.adcs.internal.Attitudes;

/** Feeds the star tracker's solutions to the filter, and decides which to believe when the two disagree. */
final class TrackerUpdate {
    private static final double PATIENCE_SECONDS = 0.3;
    private static final double ACTIVE_SECONDS = 5;
    private static final double STEADY_SECONDS = 0.5;
    /* A false identification of stars is further off than this. */
    private static final double PLAUSIBLE_RAD = Math.toRadians(5);
    private static final double WIDEN_SECONDS = 20;

    private final BiConsumer<Notice, String> listener;
    private final Residuals fit = new Residuals();
    private double acceptedSeconds = Double.NEGATIVE_INFINITY;
    private Vector3D correctionRad = Vector3D.ZERO;
    private boolean doubted;

    TrackerUpdate(BiConsumer<Notice, String> listener) {
        this.listener = listener;
    }

    /** Returns whether the estimate has rested on the tracker lately. */
    boolean active(double seconds) {
        return seconds - acceptedSeconds < ACTIVE_SECONDS;
    }

    /** Returns the turn, in body axes, by which a sample in an unbroken series has corrected the attitude. */
    Vector3D correctionRad(double seconds) {
        return seconds == acceptedSeconds ? correctionRad : Vector3D.ZERO;
    }

    /**
     * Returns whether the solution was used.
     *
     * @param confirmed whether the Sun and the field, as far as they are seen, bear the filter out
     */
    boolean take(double seconds, TrackerMeasurement measurement, FilterBank filter, boolean confirmed) {
        Rotation before = filter.attitude();
        boolean accepted = filter.update(measurement);
        fit.add(seconds, Vector3D.ZERO, accepted);
        if (accepted) {
            correctionRad = seconds - acceptedSeconds < STEADY_SECONDS
                    ? Attitudes.errorRad(before, filter.attitude())
                    : Vector3D.ZERO;
            acceptedSeconds = seconds;
            doubted = false;
        } else if (fit.rejectedSeconds() > PATIENCE_SECONDS) {
            double angle = Rotation.distance(before, measurement.present(filter.leader()));
            if (!confirmed || angle < PLAUSIBLE_RAD + 3 * filter.uncertaintyRad()) {
                filter.each(one -> one.widen(angle, WIDEN_SECONDS));
                acceptedSeconds = Math.min(acceptedSeconds, seconds - STEADY_SECONDS);
                fit.clear();
            } else if (!doubted) {
                doubted = true;
                listener.accept(
                        Notice.SENSOR_DOUBTED,
                        "the star tracker is " + Math.round(Math.toDegrees(angle))
                                + " degrees from what the other sensors show; check star_tracker.axes");
            }
        }
        return accepted;
    }
}
