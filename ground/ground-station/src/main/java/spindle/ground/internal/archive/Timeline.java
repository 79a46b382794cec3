package spindle.ground.internal.archive;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The spacecraft's epochs laid end to end, which gives plots one axis whatever UTC does. */
public record Timeline(List<Stretch> epochs) {
    /** One epoch: where on the axis it begins, and how much of it is known. */
    public record Stretch(long epoch, long startMillis, long millis) {}

    static Timeline of(List<Long> order, Map<Long, Long> millisByEpoch) {
        List<Stretch> epochs = new ArrayList<>();
        long start = 0;
        for (long epoch : order) {
            long millis = millisByEpoch.getOrDefault(epoch, 0L);
            epochs.add(new Stretch(epoch, start, millis));
            start += millis + 1000;
        }
        return new Timeline(List.copyOf(epochs));
    }

    /** Returns the place of the latest that is known of an epoch, or else the end of the axis. */
    public long endOf(long epoch) {
        long end = 0;
        for (Stretch each : epochs) {
            end = each.startMillis() + each.millis();
            if (each.epoch() == epoch) {
                break;
            }
        }
        return end;
    }
}
