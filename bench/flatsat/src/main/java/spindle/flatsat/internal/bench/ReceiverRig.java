package spindle.flatsat.internal.bench;

import java.util.Optional;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.board.internal.Gnss;
import spindle.flatsat.internal.physics.Reading;
import spindle.flatsat.internal.physics.Sky;
import spindle.link.internal.radio.Frame;

/** A navigation receiver that makes a fix of the plant's reading once a second. */
final class ReceiverRig implements Gnss {
    private static final int STEPS_A_FIX = 10;

    private Optional<Fix> newest = Optional.empty();
    private long steps;
    private boolean missing;
    private boolean nmea;

    @Override
    public Optional<Fix> poll() {
        Optional<Fix> fix = missing ? Optional.empty() : newest.map(made -> nmea ? earthFixed(made) : made);
        newest = Optional.empty();
        return fix;
    }

    /* A fix that was not collected in its own step is dropped, since its age would pass for an error of the clock. */
    void take(Reading reading) {
        boolean due = !reading.position().isNaN() && steps++ % STEPS_A_FIX == 0;
        newest = reading.utc()
                .filter(utc -> due)
                .map(utc -> new Fix(
                        utc,
                        Frame.TEME,
                        triple(reading.position()),
                        reading.velocity().isNaN() ? Optional.empty() : Optional.of(triple(reading.velocity()))));
    }

    boolean missing() {
        return missing;
    }

    void offer(FaultCatalogue faults) {
        faults.add("gnss-missing", "", words -> new Fault(() -> missing = true, () -> missing = false));
        faults.add("gnss-nmea", "", words -> new Fault(() -> nmea = true, () -> nmea = false));
    }

    private static Fix earthFixed(Fix fix) {
        Vector3D teme = new Vector3D(
                fix.position().x(), fix.position().y(), fix.position().z());
        return new Fix(
                fix.utc(), Frame.EARTH_FIXED, triple(new Sky(fix.utc()).earth().toBody(teme)), Optional.empty());
    }

    private static Triple triple(Vector3D vector) {
        return new Triple(vector.getX(), vector.getY(), vector.getZ());
    }
}
