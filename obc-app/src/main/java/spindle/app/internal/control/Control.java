package spindle.app.internal.control;

/** What the ADCS does for the length of one mode. */
@FunctionalInterface
public interface Control {
    /** The time between steps. */
    double STEP_SECONDS = 0.1;

    /** Leaves the coils off, and the wheels at the speed that was last asked of them. */
    Control HOLD = (measurements, actuators) -> {};

    void step(Measurements measurements, Actuators actuators);

    /** Returns the angle to the target attitude, or NaN if there is none. */
    default double errorRad() {
        return Double.NaN;
    }
}
