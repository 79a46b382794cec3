package spindle.flatsat.internal.bench;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.board.internal.FerroPhases;
import spindle.flatsat.internal.physics.FerroRing;
import spindle.flatsat.internal.physics.Plant;
import spindle.scheduler.MonotonicClock;

/** The ferrofluid wheel's phases. Their field is found from the currents alone, with no knowledge of the pattern. */
public final class FerroRig implements FerroPhases {
    private static final double WATTS_EACH = 4;
    private static final double TESLA_EACH = 8e-6;
    private static final FerroRing.Drive NONE = new FerroRing.Drive(0, 0, 0, Vector3D.ZERO);

    final Wiring wiring = new Wiring(4);

    private final MonotonicClock clock;
    private final List<Vector3D> fields;
    private final double[] currents = new double[4];
    private final double[] chargeNanos = new double[4];
    private double angleRad = Double.NaN;
    private double strength;
    private double turnedRad;
    private double strengthNanos;
    private double wattNanos;
    private long sinceNanos;

    FerroRig(MonotonicClock clock, List<Vector3D> fields) {
        this.clock = clock;
        this.fields = fields;
    }

    @Override
    public void drive(double[] duties) {
        accumulate();
        Arrays.setAll(currents, phase -> wiring.current(phase, duties));
        // The fluid follows the field's size and not its sign, so the four phases span a whole cycle in half a turn.
        double x = Math.abs(currents[0]) - Math.abs(currents[2]);
        double y = Math.abs(currents[1]) - Math.abs(currents[3]);
        strength = Math.hypot(x, y);
        if (strength > 0) {
            double angle = StrictMath.atan2(y, x);
            turnedRad += Double.isNaN(angleRad) ? 0 : Math.IEEEremainder(angle - angleRad, 2 * Math.PI) / 2;
            angleRad = angle;
        }
    }

    public boolean on() {
        return currents[0] != 0 || currents[1] != 0 || currents[2] != 0 || currents[3] != 0;
    }

    /** Returns what the phases did in the step that ends now. */
    FerroRing.Drive take() {
        accumulate();
        if (wattNanos == 0) {
            return NONE;
        }
        Vector3D field = Vector3D.ZERO;
        for (int phase = 0; phase < currents.length; phase++) {
            field = field.add(
                    TESLA_EACH * chargeNanos[phase] / Plant.STEP_NANOS,
                    fields.get(phase).normalize());
        }
        FerroRing.Drive drive = new FerroRing.Drive(
                turnedRad / Plant.STEP_SECONDS, strengthNanos / Plant.STEP_NANOS, wattNanos / Plant.STEP_NANOS, field);
        Arrays.fill(chargeNanos, 0);
        turnedRad = 0;
        strengthNanos = 0;
        wattNanos = 0;
        return drive;
    }

    private void accumulate() {
        double nanos = (double) (clock.nanos() - sinceNanos);
        sinceNanos = clock.nanos();
        strengthNanos += strength * nanos;
        for (int phase = 0; phase < currents.length; phase++) {
            chargeNanos[phase] += currents[phase] * nanos;
            wattNanos += WATTS_EACH * currents[phase] * currents[phase] * nanos;
        }
    }
}
