package spindle.adcs.internal.estimation;

import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.internal.Attitudes;
import spindle.adcs.internal.SensorModel;

/** A star tracker's solution, from body axes to TEME. */
record TrackerMeasurement(Rotation solution, SensorModel.TrackerErrors errors) implements Measurement {
    /** Returns the attitude that it shows now, after its delay. */
    Rotation present(Mekf filter) {
        return Attitudes.after(solution, filter.rate(), errors.delaySeconds());
    }

    @Override
    public double correct(Mekf filter, boolean gated) {
        Rotation attitude = filter.attitude();
        Vector3D miss = attitude.applyTo(Attitudes.errorRad(attitude, present(filter)));
        Vector3D roll = attitude.applyTo(errors.boresight());
        Vector3D[] axes = {roll, roll.orthogonal(), roll.crossProduct(roll.orthogonal())};
        /* The gyro's noise enters with the turn that makes up for the delay. */
        double carried = filter.sensors.gyro().noise() * errors.delaySeconds();
        double[] noises = new double[3];
        for (int i = 0; i < 3; i++) {
            double sigma = i == 0 ? errors.rollNoiseRad() : errors.noiseRad();
            noises[i] = sigma * sigma + carried * carried;
            filter.rows[i].clear().add(Mekf.ATTITUDE, 1, axes[i]);
            if (gated && Measurement.outlier(filter, filter.rows[i], miss.dotProduct(axes[i]), noises[i])) {
                return Double.NaN;
            }
        }
        filter.state.linearise();
        double likelihood = 0;
        for (int i = 0; i < 3; i++) {
            likelihood += filter.state.update(filter.rows[i], miss.dotProduct(axes[i]), noises[i]);
        }
        filter.finishUpdate();
        return likelihood;
    }
}
