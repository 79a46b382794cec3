package spindle.app.internal.control;

import java.time.Duration;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.internal.Attitudes;
import spindle.adcs.internal.SlewLaw;

/** Turns the body through a list of attitudes, an equal share of the time each, reckoning by the gyro. */
public final class SlewTour implements Control {
    private final SlewLaw law;
    private final List<Rotation> targets;
    private final double secondsEach;
    private Rotation attitude = Rotation.IDENTITY;
    private double errorRad = Double.NaN;
    private long steps;

    /** The attitudes are turns from where the body is now. */
    public SlewTour(SlewLaw law, List<Vector3D> attitudesRad, Duration length) {
        this.law = law;
        this.targets = attitudesRad.stream().map(Attitudes::turn).toList();
        this.secondsEach = length.toMillis() / 1000.0 / targets.size();
    }

    @Override
    public void step(Measurements measurements, Actuators actuators) {
        Vector3D rate = measurements.rateRadPerSec();
        if (!rate.isNaN()) {
            attitude = Attitudes.after(attitude, rate, STEP_SECONDS);
        }
        int leg = Math.min(targets.size() - 1, (int) (steps++ * STEP_SECONDS / secondsEach));
        Vector3D error = Attitudes.errorRad(attitude, targets.get(leg));
        errorRad = error.getNorm();
        actuators.steer(law, error, rate);
    }

    @Override
    public double errorRad() {
        return errorRad;
    }
}
