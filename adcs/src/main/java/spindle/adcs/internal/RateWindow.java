package spindle.adcs.internal;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The mean of |rate| on each axis over the last samples. */
public final class RateWindow {
    private final Vector3D[] samples;
    private int next;
    private int count;

    public RateWindow(int length) {
        samples = new Vector3D[length];
    }

    /** Adds a sample. An invalid one empties the window, since a mean with a gap in it proves nothing. */
    public void add(Vector3D rateRadPerSec) {
        if (rateRadPerSec.isNaN()) {
            count = 0;
            return;
        }
        samples[next] = rateRadPerSec;
        next = (next + 1) % samples.length;
        count = Math.min(count + 1, samples.length);
    }

    /** Returns the greatest of the three means, or infinity until the window is full. */
    public double worstMeanRadPerSec() {
        if (count < samples.length) {
            return Double.POSITIVE_INFINITY;
        }
        double x = 0;
        double y = 0;
        double z = 0;
        for (Vector3D sample : samples) {
            x += Math.abs(sample.getX());
            y += Math.abs(sample.getY());
            z += Math.abs(sample.getZ());
        }
        return Math.max(x, Math.max(y, z)) / samples.length;
    }
}
