package spindle.flatsat.internal.bench;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.board.internal.Coils;
import spindle.flatsat.internal.physics.Plant;
import spindle.scheduler.MonotonicClock;

/** Three coils, whose drive may change at any moment while the plant takes one dipole a step. */
public final class CoilRig implements Coils {
    private static final double WATTS_EACH = 0.6;

    final Wiring wiring = new Wiring(3);

    private final MonotonicClock clock;
    private final Vector3D mostAm2;
    private final Runnable onDrive;
    private Vector3D asked = Vector3D.ZERO;
    private Vector3D duty = Vector3D.ZERO;
    private Vector3D dutyNanos = Vector3D.ZERO;
    private long sinceNanos;
    private long onNanos;
    private double drivenUntilSeconds = Double.NEGATIVE_INFINITY;

    CoilRig(MonotonicClock clock, Vector3D mostAm2, Runnable onDrive) {
        this.onDrive = onDrive;
        this.clock = clock;
        this.mostAm2 = mostAm2;
    }

    @Override
    public void drive(double x, double y, double z) {
        onDrive.run();
        accumulate();
        drivenUntilSeconds = lastDrivenSeconds();
        Vector3D before = asked;
        asked = new Vector3D(x, y, z);
        double[] drives = {x, y, z};
        duty = new Vector3D(wiring.current(0, drives), wiring.current(1, drives), wiring.current(2, drives));
        onNanos = asked.equals(before) ? onNanos : clock.nanos();
    }

    public Vector3D duty() {
        return duty;
    }

    /** Returns for how long the drivers have had the same setting, unless no current flows. Rewiring is not a setting. */
    public double onSeconds() {
        return duty.getNorm() > 0 ? (clock.nanos() - onNanos) / 1e9 : 0;
    }

    /** Returns the bench's time at which current last flowed. */
    public double lastDrivenSeconds() {
        return duty.getNormSq() > 0 ? clock.nanos() / 1e9 : drivenUntilSeconds;
    }

    double watts() {
        return WATTS_EACH * duty.getNormSq();
    }

    /** Returns the mean dipole over the step that ends now. */
    Vector3D takeDipoleAm2() {
        accumulate();
        Vector3D dipole = new Vector3D(
                dutyNanos.getX() / Plant.STEP_NANOS * mostAm2.getX(),
                dutyNanos.getY() / Plant.STEP_NANOS * mostAm2.getY(),
                dutyNanos.getZ() / Plant.STEP_NANOS * mostAm2.getZ());
        dutyNanos = Vector3D.ZERO;
        return dipole;
    }

    private void accumulate() {
        dutyNanos = dutyNanos.add((double) (clock.nanos() - sinceNanos), duty);
        sinceNanos = clock.nanos();
    }
}
