package spindle.adcs.internal.control;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import spindle.adcs.Adcs;

/**
 * Notices when something that control should bring down goes up instead. It must have risen over three windows in a
 * row, so a single jolt does not count.
 */
final class GrowthMonitor {
    private static final int RISES = 3;
    private static final int MEMORY = 20;

    private final long ticksAWindow;
    private final double share;
    private final double leastRise;
    private final Deque<Double> means = new ArrayDeque<>();
    private double sum;
    private long ticks;
    private int rises;

    /** Growth counts once it passes a share of the lowest recent mean. A lesser rise than the least is noise. */
    GrowthMonitor(double windowSeconds, double share, double leastRise) {
        this.leastRise = leastRise;
        ticksAWindow = Math.round(windowSeconds / Adcs.STEP_SECONDS);
        this.share = share;
    }

    void clear() {
        means.clear();
        sum = 0;
        ticks = 0;
        rises = 0;
    }

    /** Takes one step's value, and returns whether it has grown by the share and a floor besides. */
    boolean grows(double value, double floor) {
        if (Double.isNaN(value)) {
            return false;
        }
        sum += value;
        if (++ticks < ticksAWindow) {
            return false;
        }
        double mean = sum / (double) ticks;
        sum = 0;
        ticks = 0;
        rises = !means.isEmpty() && mean > means.getLast() + leastRise ? rises + 1 : 0;
        means.add(mean);
        if (means.size() > MEMORY) {
            means.remove();
        }
        return rises >= RISES && mean > (1 + share) * Collections.min(means) + floor;
    }
}
