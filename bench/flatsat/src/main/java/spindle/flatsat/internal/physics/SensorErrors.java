package spindle.flatsat.internal.physics;

import java.util.SplittableRandom;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** What one vector sensor adds to the truth, drawn from a seed. */
final class SensorErrors {
    private final Imperfections.Sensor sizes;
    private final SplittableRandom random;
    private final Quaternion tilt;
    private final Vector3D scale;
    private Vector3D bias;

    SensorErrors(Imperfections.Sensor sizes, SplittableRandom random) {
        this.sizes = sizes;
        this.random = random;
        tilt = Draw.tilt(random, sizes.tiltRad());
        scale = Draw.signs(random).scalarMultiply(sizes.scaleShare());
        bias = Draw.signs(random).scalarMultiply(sizes.bias());
    }

    /** Takes one step's sample. */
    Vector3D measure(Vector3D truth) {
        bias = bias.add(sizes.drift() * Math.sqrt(Plant.STEP_SECONDS), Draw.gaussian(random));
        Vector3D analogue =
                Draw.stretched(tilt.toBody(truth), scale).add(bias).add(sizes.noise(), Draw.gaussian(random));
        return new Vector3D(counted(analogue.getX()), counted(analogue.getY()), counted(analogue.getZ()));
    }

    private double counted(double value) {
        return sizes.step() == 0 ? value : sizes.step() * Math.rint(value / sizes.step());
    }
}
