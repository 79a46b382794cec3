package spindle.link.internal;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Finds a link's rate and round trip from its acknowledgements, and so how much may be on its way.
 *
 * <p>The window is what the link holds in one round trip, and a quarter of a second more. That keeps the link busy, lets the
 * estimate grow when the link gets faster, and keeps an urgent message from waiting long. The rate is the highest that
 * deliveries have shown lately, as in the BBR congestion control.
 */
public final class LinkRate {
    /** What was so when some bytes left. */
    public record Departure(int bytes, double seconds, long deliveredBefore, double deliveredSeconds) {}

    private record Sample(double seconds, double bytesPerSec) {}

    private static final double QUEUE_SECONDS = 0.25;
    private static final double MEMORY_SECONDS = 30;
    private static final double LEAST_BYTES_PER_SEC = 10;

    private final Deque<Sample> highest = new ArrayDeque<>();
    private final double mostBytesPerSec;
    private double roundTripSeconds;
    private double latestTripSeconds;
    private long inFlight;
    private long delivered;
    private double deliveredSeconds;
    private double idleSeconds = Double.NEGATIVE_INFINITY;
    private double freeSeconds = Double.NEGATIVE_INFINITY;

    /** Starts from a first estimate. The most is a configured budget, or infinity. */
    public LinkRate(double bytesPerSec, double roundTripSeconds, double mostBytesPerSec, double nowSeconds) {
        this.roundTripSeconds = roundTripSeconds;
        this.mostBytesPerSec = mostBytesPerSec;
        latestTripSeconds = roundTripSeconds;
        highest.add(new Sample(nowSeconds, bytesPerSec));
    }

    public double bytesPerSec() {
        return Math.min(
                mostBytesPerSec, Math.max(LEAST_BYTES_PER_SEC, highest.element().bytesPerSec()));
    }

    /** Returns the shortest round trip that has been seen. */
    public double roundTripSeconds() {
        return roundTripSeconds;
    }

    /** Returns for how long to wait for an acknowledgement of all that is on its way. */
    public double timeoutSeconds() {
        return 2 * Math.max(latestTripSeconds, roundTripSeconds + (double) inFlight / bytesPerSec())
                + 2 * QUEUE_SECONDS;
    }

    public long windowBytes() {
        return Math.round(bytesPerSec() * (roundTripSeconds + QUEUE_SECONDS));
    }

    /** The slack is for bytes that have arrived, and that the other end acknowledges only together with later ones. */
    public boolean hasRoom(double nowSeconds, int slackBytes) {
        return inFlight < windowBytes() + slackBytes && nowSeconds >= freeSeconds - QUEUE_SECONDS;
    }

    /** Says that there is room and nothing to send. Deliveries around this time do not show the link's limit. */
    public void idle(double nowSeconds) {
        idleSeconds = nowSeconds;
    }

    public Departure sent(int bytes, double nowSeconds) {
        deliveredSeconds = inFlight == 0 ? nowSeconds : deliveredSeconds;
        inFlight += bytes;
        freeSeconds = Math.max(freeSeconds, nowSeconds) + bytes / mostBytesPerSec;
        return new Departure(bytes, nowSeconds, delivered, deliveredSeconds);
    }

    /** Takes bytes off the link that have arrived, or are lost, and whose time says nothing. */
    public void cleared(Departure departure) {
        inFlight -= departure.bytes();
        delivered += departure.bytes();
    }

    public void acknowledged(Departure departure, double nowSeconds) {
        cleared(departure);
        deliveredSeconds = nowSeconds;
        latestTripSeconds = nowSeconds - departure.seconds();
        roundTripSeconds = Math.min(roundTripSeconds, latestTripSeconds);
        double rate = (double) (delivered - departure.deliveredBefore())
                / Math.max(1e-3, nowSeconds - departure.deliveredSeconds());
        if (idleSeconds >= departure.deliveredSeconds() - latestTripSeconds && rate < bytesPerSec()) {
            return;
        }
        highest.removeIf(older -> older.bytesPerSec() <= rate || nowSeconds - older.seconds() > MEMORY_SECONDS);
        highest.add(new Sample(nowSeconds, rate));
    }
}
