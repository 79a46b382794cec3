package spindle.link.internal.downlink;

import org.jspecify.annotations.Nullable;
import spindle.link.internal.LinkRate;

/** Takes publications from the scheduler as fast as a slow link carries them, in segments of about a third of a second. */
public final class PacedSender {
    /** What is on its way. */
    public record InFlight(DownlinkScheduler.Transmission transmission, LinkRate.Departure departure) {}

    /** MQTT's header and topic, for a spacecraft with a short id. */
    public static final int OVERHEAD_BYTES = 23;

    private static final double SEGMENT_SECONDS = 0.35;
    private static final int LEAST_SEGMENT = 128;
    private static final int MOST_SEGMENT = 4096;

    private final DownlinkScheduler scheduler;
    private final LinkRate rate;
    private final int mostBytes;

    /** No segment is longer than the most that the broker takes. */
    public PacedSender(DownlinkScheduler scheduler, LinkRate rate, int mostBytes) {
        this.scheduler = scheduler;
        this.rate = rate;
        this.mostBytes = Math.min(MOST_SEGMENT, mostBytes);
    }

    public @Nullable InFlight next(double nowSeconds) {
        // With only one segment on its way at a time, a rate that was once taken too low would never be seen to be
        // higher.
        int slack = (int) Math.max(0, LEAST_SEGMENT + OVERHEAD_BYTES + 1 - rate.windowBytes());
        /* A result does not wait for the window, since it would then wait behind all that is on its way twice over. */
        if (!rate.hasRoom(nowSeconds, slack) && !scheduler.resultIsNext()) {
            return null;
        }
        DownlinkScheduler.Transmission next = scheduler.next(
                (int) Math.min(mostBytes, Math.max(LEAST_SEGMENT, SEGMENT_SECONDS * rate.bytesPerSec())));
        if (next == null) {
            rate.idle(nowSeconds);
            return null;
        }
        return new InFlight(next, rate.sent(next.payload.length + OVERHEAD_BYTES, nowSeconds));
    }

    public void confirm(InFlight sent, double nowSeconds) {
        scheduler.confirm(sent.transmission());
        if (sent.transmission().qos == 0) {
            rate.cleared(sent.departure());
        } else {
            rate.acknowledged(sent.departure(), nowSeconds);
        }
    }
}
