package spindle.flatsat.internal.bench;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Supplier;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.internal.Attitudes;
import spindle.app.internal.config.SensorConfig;
import spindle.board.internal.VectorSensor;
import spindle.flatsat.internal.physics.Quaternion;

/** Turns the plant's star solutions into the tracker's own axes. It can go missing, stick, or name the wrong stars. */
final class TrackerRig implements VectorSensor {
    private final Supplier<Optional<Quaternion>> source;
    private final Quaternion mounting;
    private Optional<Quaternion> last = Optional.empty();
    private Quaternion error = Quaternion.IDENTITY;
    private boolean missing;
    private boolean stuck;

    TrackerRig(SensorConfig sensors, Supplier<Optional<Quaternion>> source) {
        this.source = source;
        double[] q = Attitudes.quaternion(sensors.trackerMounting());
        mounting = new Quaternion(q[0], q[1], q[2], q[3]);
    }

    @Override
    public void read(double[] into) throws IOException {
        if (missing) {
            throw new IOException("the simulated star tracker does not answer");
        }
        System.arraycopy(inOwnAxes(seen()), 0, into, 0, 4);
    }

    void offer(FaultCatalogue faults) {
        faults.add("tracker-missing", "", words -> new Fault(() -> missing = true, () -> missing = false));
        faults.add("tracker-stuck", "", words -> new Fault(() -> stuck = true, () -> stuck = false));
        faults.add("tracker-false", "[DEGREES]", words -> {
            Quaternion by = Quaternion.turn(new Vector3D(Math.toRadians(words.number(-180, 180, 40)), 0, 0));
            return new Fault(() -> error = by, () -> error = Quaternion.IDENTITY);
        });
    }

    boolean missing() {
        return missing;
    }

    /** Returns the body's attitude as the faults leave it. */
    Optional<Quaternion> seen() {
        Optional<Quaternion> fresh = source.get().map(attitude -> attitude.then(error));
        last = stuck || fresh.isEmpty() ? last : fresh;
        return missing ? Optional.empty() : stuck ? last : fresh;
    }

    double[] inOwnAxes(Optional<Quaternion> body) {
        return body.map(attitude -> attitude.then(mounting).toArray())
                .orElseGet(() -> new double[] {Double.NaN, Double.NaN, Double.NaN, Double.NaN});
    }
}
