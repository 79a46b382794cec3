package spindle.adcs.internal.control;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import spindle.adcs.Wheel;

/** Takes back what the wheels did on the word of a false gyro, and with that the spin that they gave the body. */
final class WheelSpeedRestorer {
    /* A false rate has been found out by this time, or is too small to have done harm. */
    private static final double MEMORY_SECONDS = 10;
    private static final double LONGEST_SECONDS = 30;
    private static final double CLOSING_SECONDS = 1;

    private record Moment(double seconds, List<Wheel> wheels) {}

    private final Deque<Moment> steered = new ArrayDeque<>();

    /** Notes a step in which the wheels steer by the gyro. */
    void note(double seconds, List<Wheel> wheels) {
        if (steered.isEmpty() || seconds - steered.getLast().seconds >= 1) {
            steered.add(new Moment(seconds, List.copyOf(wheels)));
        }
        while (seconds - steered.getFirst().seconds > MEMORY_SECONDS) {
            steered.remove();
        }
    }

    /** Returns the torques that lead each wheel back; zeros, unless the wheels have steered lately. */
    List<Double> torquesNm(double seconds, List<Wheel> wheels) {
        boolean lately = !steered.isEmpty() && seconds - steered.getLast().seconds < LONGEST_SECONDS;
        List<Double> torques = new ArrayList<>(wheels.size());
        for (int i = 0; i < wheels.size(); i++) {
            Wheel wheel = wheels.get(i);
            double wanted = lately && wheel.usable()
                    ? (steered.getFirst().wheels.get(i).momentumNms() - wheel.momentumNms()) / CLOSING_SECONDS
                    : 0;
            double torque = Math.max(-wheel.mostDownNm(), Math.min(wheel.mostUpNm(), wanted));
            torques.add(Double.isNaN(torque) ? 0 : torque + 0.0);
        }
        return Collections.unmodifiableList(torques);
    }
}
