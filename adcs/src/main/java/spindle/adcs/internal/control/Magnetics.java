package spindle.adcs.internal.control;

import java.util.function.BiConsumer;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.Estimate;
import spindle.adcs.Notice;
import spindle.adcs.internal.Detumbler;
import spindle.adcs.internal.Inertia;
import spindle.adcs.internal.SpacecraftModel;
import spindle.adcs.internal.control.CoilCycle.Foresight;
import spindle.adcs.internal.estimation.Navigator;

/** Detumbles and unloads with the coils, and stops for good if they make things worse. */
final class Magnetics {
    private static final double UNLOAD_PER_SEC = 0.004;
    private static final double UNLOADED_SHARE = 0.2;
    /* Without a gyro the field cannot be foreseen for long, so above this rate it is measured after every step. */
    private static final double FAST_RAD_PER_SEC = Math.toRadians(35);
    private static final int FAST_TICKS = 200;
    private static final double RATE_FLOOR = Math.toRadians(0.5);

    private final Navigator navigator;
    private final BiConsumer<Notice, String> listener;
    private final CoilCycle cycle;
    private final GrowthMonitor byGyro = new GrowthMonitor(40, 0.06, 0);
    /* A wrong field can add energy too slowly for the monitor above to notice. */
    private final GrowthMonitor slowlyByGyro = new GrowthMonitor(200, 0.02, 0);
    /* The rate found from the field swings as the field turns, so it is judged over longer times. */
    private final GrowthMonitor byField = new GrowthMonitor(200, 0.4, 0);
    private final GrowthMonitor stored = new GrowthMonitor(200, 0.2, 0);
    private Vector3D watchedWheelsNms = Vector3D.ZERO;
    private int fastTicks = FAST_TICKS;
    private boolean unloading;
    private boolean stopped;

    Magnetics(Navigator navigator, BiConsumer<Notice, String> listener) {
        this.navigator = navigator;
        this.listener = listener;
        cycle = new CoilCycle(navigator);
    }

    CoilCycle cycle() {
        return cycle;
    }

    boolean stopped() {
        return stopped;
    }

    void forgive() {
        stopped = false;
        watchAnew();
    }

    void watchAnew() {
        byGyro.clear();
        slowlyByGyro.clear();
        byField.clear();
        stored.clear();
        fastTicks = FAST_TICKS;
    }

    Vector3D detumble(SpacecraftModel settings, Vector3D wheelsNms) {
        Inertia inertia = settings.inertia();
        Estimate estimate = navigator.estimate();
        Vector3D rate = estimate.rateRadPerSec();
        /* Wheels that change speed change the rate too, and that is not the coils' doing. */
        if (wheelsNms.distance(watchedWheelsNms) > inertia.greatest() * RATE_FLOOR) {
            watchedWheelsNms = wheelsNms;
            byGyro.clear();
            slowlyByGyro.clear();
            byField.clear();
        }
        boolean gyro = estimate.gyroTrusted();
        double energy = inertia.energyRate(rate);
        if (gyro
                ? byGyro.grows(energy, RATE_FLOOR) || slowlyByGyro.grows(energy, RATE_FLOOR)
                : byField.grows(energy, 4 * RATE_FLOOR)) {
            return stop("detumbling made the rate grow, and with it the energy");
        }
        fastTicks = rate.getNorm() > FAST_RAD_PER_SEC ? FAST_TICKS : Math.max(0, fastTicks - 1);
        return navigator.wantsQuiet()
                ? cycle.rest()
                : cycle.drive(
                        gyro ? Foresight.GYRO : fastTicks == 0 ? Foresight.FIELD_RATE : Foresight.FAST_FIELD_RATE,
                        settings.maxDipoleAm2(),
                        field -> Detumbler.slow(
                                rate, field, settings.tuning().detumbleGainNms(), settings.maxDipoleAm2()));
    }

    /** The momentum is that of the body and the wheels together, so a slew does not start the coils. */
    Vector3D unload(SpacecraftModel settings, Vector3D momentumNms, double capacityNms) {
        double threshold = settings.tuning().unloadShare() * capacityNms;
        unloading = momentumNms.getNorm() > (unloading ? UNLOADED_SHARE : 1) * threshold;
        if (!unloading) {
            stored.clear();
        }
        if (!unloading || navigator.wantsQuiet()) {
            return cycle.rest();
        }
        Vector3D dipole = cycle.drive(
                Foresight.GYRO,
                settings.maxDipoleAm2(),
                field -> Detumbler.unload(momentumNms, field, UNLOAD_PER_SEC, settings.maxDipoleAm2()));
        return cycle.driving() && stored.grows(momentumNms.getNorm(), 0.05 * capacityNms)
                ? stop("unloading made the momentum grow")
                : dipole;
    }

    private Vector3D stop(String why) {
        stopped = true;
        listener.accept(Notice.COILS_STOPPED, why + "; check the signs of the coils and the magnetometer");
        return cycle.rest();
    }
}
