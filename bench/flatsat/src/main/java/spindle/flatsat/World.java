package spindle.flatsat;

import java.time.Instant;
import java.util.Optional;

/**
 * The simulated spacecraft, as a {@link Model} reads and changes it. Only Spindle implements this interface, which may
 * gain methods.
 *
 * <p>Power, heat, torque and dipole act for one step and add up, so apply them in each {@link ModelContext#eachStep
 * step} while they last. An external plant gets no power, heat or torque.
 */
public interface World {
    /** What sensors see at the start of the present step. A vector is a new array of x, y and z. NaN is no reading. */
    interface Readings {
        /** Returns the body's rate. */
        double[] rateRadPerSec();

        /** Returns the magnetic field, with that of the coils. */
        double[] fieldTesla();

        /** Returns the unit vector to the Sun, which is NaN in eclipse. */
        double[] sun();

        /** Returns the output of each of the configuration's Sun cells, as a share of full Sun. Only measured ones have earthshine. */
        double[] sunCells();

        /** Returns the gyro's own temperature. */
        double gyroCelsius();

        /** Returns the magnetometer's own temperature. */
        double magnetometerCelsius();

        /**
         * Returns the star tracker's quaternion, w, x, y and z, from its own axes to TEME. A measured one is NaN in a
         * step that has no new solution.
         */
        double[] starTracker();

        /** Returns the position in Earth-fixed axes. */
        double[] positionM();

        /** Returns the battery's voltage. */
        double batteryVolts();

        /** Returns the payload's temperature. */
        double payloadCelsius();
    }

    /** Returns the time since the simulation began, with the time that a driver has spent on transfers and delays. */
    double seconds();

    /** Returns the true UTC at the start of the present step, unless an external plant gives none. */
    Optional<Instant> utc();

    /** Returns what perfect sensors would see. With an external plant, that is what the plant reports. */
    Readings perfect();

    /** Returns what the flatsat's sensors see: with the scenario's errors, and with faults such as {@code gyro-bias}. */
    Readings measured();

    /** Returns the power that all loads drew in the last step. */
    double loadWatts();

    /** Takes power from the battery. */
    void drawPower(double watts);

    /** Heats the payload, which the thermometer measures. It takes no power from the battery by itself. */
    void heatPayload(double watts);

    /** Applies a torque to the body, in N m along the body axes. */
    void applyTorque(double x, double y, double z);

    /** Adds a magnetic dipole, in A m2 along the body axes. The magnetometer sees it as it sees the coils. */
    void applyDipole(double x, double y, double z);

    /** Drives the spacecraft's own coils, each from -1 to 1, until the next call. It is for a model of their amplifier. */
    void driveCoils(double x, double y, double z);
}
