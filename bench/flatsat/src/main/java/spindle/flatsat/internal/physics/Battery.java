package spindle.flatsat.internal.physics;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.app.internal.config.FlatsatConfig;

/** A three-cell lithium-ion pack, and the panels that charge it. */
public final class Battery {

    private static final double OHMS = 0.05;
    private static final double STIFF_FROM_CHARGE = 0.4;

    private static final double[] CHARGE = {0, 0.03, 0.08, 0.15, 0.5, 0.9, 1};
    private static final double[] OPEN_VOLTS = {6.5, 8.4, 9.6, 10.4, 11.2, 12.1, 12.6};

    private final FlatsatConfig sizes;
    private final Vector3D wings;
    private double charge;
    private double netWatts;
    private double ohmsWhenEmpty = OHMS;
    private double panelShare = 1;
    private boolean wingsStowed;
    private double generatedJoules;
    private double consumedJoules;

    /** The wings face along a unit vector, and the charge is from 0 to 1. */
    Battery(FlatsatConfig sizes, Vector3D wings, double charge) {
        this.sizes = sizes;
        this.wings = wings;
        this.charge = charge;
    }

    /** Returns what the panels give with the Sun in a direction: the wings, and the cells on each face that they do not cover. */
    double panelWatts(Vector3D sunBody) {
        double onWings = Math.max(0, sunBody.dotProduct(wings));
        return sizes.faceWatts() * (sunBody.getNorm1() - onWings) + (wingsStowed ? 0 : sizes.wingsWatts() * onWings);
    }

    /** Wings that are stowed give no power. */
    public void stowWings(boolean stowed) {
        wingsStowed = stowed;
    }

    /** Returns all that the panels have offered, whether or not the pack had room for it. */
    public double generatedJoules() {
        return generatedJoules;
    }

    public double consumedJoules() {
        return consumedJoules;
    }

    /** Ages the pack, whose resistance then rises to this as it empties. Zero makes it new again. */
    public void age(double ohms) {
        ohmsWhenEmpty = Math.max(OHMS, ohms);
    }

    /** Lets the panels give only a share of their power. */
    public void shade(double share) {
        panelShare = share;
    }

    void step(double seconds, double panelWatts, double outWatts) {
        double inWatts = panelShare * panelWatts;
        generatedJoules += inWatts * seconds;
        consumedJoules += outWatts * seconds;
        charge = Math.max(0, Math.min(1, charge + (inWatts - outWatts) * seconds / (3600 * sizes.batteryWattHours())));
        netWatts = charge == 1 ? 0 : inWatts - outWatts;
    }

    public double charge() {
        return charge;
    }

    public double volts() {
        int i = 1;
        while (CHARGE[i] < charge) {
            i++;
        }
        double share = (charge - CHARGE[i - 1]) / (CHARGE[i] - CHARGE[i - 1]);
        double open = OPEN_VOLTS[i - 1] + share * (OPEN_VOLTS[i] - OPEN_VOLTS[i - 1]);
        double ohms = OHMS + (ohmsWhenEmpty - OHMS) * Math.max(0, 1 - charge / STIFF_FROM_CHARGE);
        // Charging is regulated, so only a drain shows the pack's age.
        return open + (netWatts < 0 ? ohms : OHMS) * netWatts / open;
    }
}
