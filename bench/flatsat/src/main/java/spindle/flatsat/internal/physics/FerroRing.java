package spindle.flatsat.internal.physics;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** A ring of ferrofluid that a turning field drags along, and the container that the phases heat. All is assumed. */
public final class FerroRing {
    /**
     * What the phases did during one step.
     *
     * @param fieldRadPerSec how fast their field turned
     * @param strength its mean size, 1 for one phase at full drive
     * @param fieldT what the magnetometer sees of it
     */
    public record Drive(double fieldRadPerSec, double strength, double watts, Vector3D fieldT) {}

    private static final double INERTIA_KG_M2 = 2e-4;
    private static final double COUPLING_NMS = 1e-4;
    private static final double WALL_NMS = 5e-5;
    private static final double JOULES_PER_K = 40;
    private static final double K_PER_WATT = 15;
    private static final double AMBIENT_C = 20;

    private double radPerSec;
    private double celsius = AMBIENT_C;

    /** Moves on, and returns the mean torque on the fluid. */
    double step(double seconds, Drive drive, double heatWatts) {
        double torque = COUPLING_NMS * drive.strength() * (drive.fieldRadPerSec() - radPerSec) - WALL_NMS * radPerSec;
        radPerSec += torque / INERTIA_KG_M2 * seconds;
        celsius += (drive.watts() + heatWatts - (celsius - AMBIENT_C) / K_PER_WATT) / JOULES_PER_K * seconds;
        return torque;
    }

    public double radPerSec() {
        return radPerSec;
    }

    double celsius() {
        return celsius;
    }
}
