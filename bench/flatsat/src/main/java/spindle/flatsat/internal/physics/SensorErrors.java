package spindle.flatsat.internal.physics;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SplittableRandom;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** What one vector sensor adds to the truth, drawn from a seed. */
final class SensorErrors {
    private final Imperfections.Sensor sizes;
    private final SplittableRandom random;
    private final Quaternion tilt;
    private final Vector3D scale;
    private final Vector3D biasPerC;
    private final Vector3D litBias;
    private final Deque<Vector3D> recent = new ArrayDeque<>();
    private Vector3D bias;

    /** The second generator draws the errors that depend on the surroundings. */
    SensorErrors(Imperfections.Sensor sizes, SplittableRandom random, SplittableRandom surroundings) {
        this.sizes = sizes;
        this.random = random;
        tilt = Draw.tilt(random, sizes.tiltRad());
        scale = Draw.signs(random).scalarMultiply(sizes.scaleShare());
        bias = Draw.signs(random).scalarMultiply(sizes.bias());
        biasPerC = Draw.signs(surroundings).scalarMultiply(sizes.biasPerC());
        litBias = Draw.signs(surroundings).scalarMultiply(sizes.litBias());
    }

    /** Takes one step's sample. */
    Vector3D measure(Vector3D truth, double warmingC, boolean lit) {
        bias = bias.add(sizes.drift() * Math.sqrt(Plant.STEP_SECONDS), Draw.gaussian(random));
        Vector3D analogue = Draw.stretched(tilt.toBody(late(truth)), scale)
                .add(new Vector3D(1, bias, warmingC, biasPerC, lit ? 1 : 0, litBias))
                .add(sizes.noise(), Draw.gaussian(random));
        return new Vector3D(counted(analogue.getX()), counted(analogue.getY()), counted(analogue.getZ()));
    }

    /** Returns what was true a delay ago, drawn straight between two steps. */
    private Vector3D late(Vector3D truth) {
        double steps = Math.round(1000 * sizes.delaySeconds() / Plant.STEP_SECONDS) / 1000.0;
        int whole = (int) Math.ceil(steps);
        do {
            recent.add(truth);
        } while (recent.size() <= whole);
        Vector3D older = recent.remove();
        return whole == steps
                ? older
                : older.add(whole - steps, recent.element().subtract(older));
    }

    private double counted(double value) {
        return sizes.step() == 0 ? value : sizes.step() * Math.rint(value / sizes.step());
    }
}
