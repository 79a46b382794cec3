package spindle.app.internal.control;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.internal.Detumbler;
import spindle.app.internal.config.FlightConfig;

/** Slows the body with the coils, by the five-step law. */
public final class MagneticDetumbling implements Control {
    private static final long STEPS_PER_LAW_STEP = Math.round(Detumbler.STEP_SECONDS / STEP_SECONDS);

    private final Detumbler law;
    private final Vector3D most;
    private long steps;

    public MagneticDetumbling(FlightConfig config) {
        most = config.devices().maxDipoleAm2();
        law = new Detumbler(config.adcs().detumbleGainNms(), most);
    }

    @Override
    public void step(Measurements measurements, Actuators actuators) {
        if (steps++ % STEPS_PER_LAW_STEP == 0) {
            Vector3D dipole = law.step(measurements.rateRadPerSec(), measurements.quietFieldT());
            actuators.driveCoils(new Vector3D(
                    dipole.getX() / most.getX(), dipole.getY() / most.getY(), dipole.getZ() / most.getZ()));
        }
    }
}
