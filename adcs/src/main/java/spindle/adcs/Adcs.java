package spindle.adcs;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import spindle.adcs.internal.SensorSample;
import spindle.adcs.internal.SpacecraftModel;
import spindle.adcs.internal.control.ControlLoop;

/**
 * The whole chain from measurements to actuators. Each {@link #STEP_SECONDS}, call {@link #observe}, and then
 * {@link #steer} if the actuators are this object's to use.
 */
public final class Adcs {
    public static final double STEP_SECONDS = 0.1;

    private final ControlLoop loop;
    private final int wheelCount;

    /** The listener hears each notice with its reason in words. */
    public Adcs(AdcsSettings settings, BiConsumer<Notice, String> listener) {
        loop = new ControlLoop(SpacecraftModel.of(settings), listener);
        wheelCount = settings.wheelAxes().size();
    }

    /** Takes new settings for the same wheels, and keeps what has been learnt. */
    public void use(AdcsSettings settings) {
        requireCount(settings.wheelAxes().size());
        loop.use(SpacecraftModel.of(settings));
    }

    /**
     * Takes a sample. The field is used only if the coils have been off for two demands, or for as long as a late
     * magnetometer has been found to need.
     *
     * @param surroundings those at the time of the sample; without them only the Sun can be pointed at
     */
    public Estimate observe(Readings readings, Optional<Surroundings> surroundings) {
        return loop.observe(SensorSample.of(readings), surroundings);
    }

    /** Returns what to do until the next step. The wheels are in the order of their axes in the settings. */
    public Demand steer(Goal goal, List<Wheel> wheels, boolean coilsAllowed) {
        requireCount(wheels.size());
        return loop.controller().steer(goal, wheels, coilsAllowed);
    }

    /** Says that the coils are off and that steering has ended, so the next {@link #steer} begins afresh. */
    public void release() {
        loop.controller().release();
    }

    /** Returns whether the coils have made things worse, and so stay off until a {@link #reset}. */
    public boolean coilsStopped() {
        return loop.controller().coilsStopped();
    }

    /** Returns the same of the wheels, which then keep their speed. */
    public boolean wheelsStopped() {
        return loop.controller().wheelsStopped();
    }

    /** Forgets the estimate, and trusts every sensor and actuator again. */
    public void reset() {
        loop.reset();
    }

    private void requireCount(int count) {
        if (count != wheelCount) {
            throw new IllegalArgumentException("there are " + wheelCount + " wheels, not " + count);
        }
    }
}
