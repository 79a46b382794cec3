package spindle.link.internal.downlink;

import java.io.IOException;

/** Measures a new connection by timing the broker's acknowledgement of ever longer messages. */
final class LinkProbe {
    /** Publishes so many bytes, and returns the seconds until they were acknowledged. */
    interface Trip {
        double of(int bytes) throws IOException, InterruptedException;
    }

    /** What was found. {@code fast} means that the link carries the longest JSON record in a fraction of a second. */
    record Result(double bytesPerSec, double roundTripSeconds, boolean fast) {}

    private static final int[] SIZES = {256, 1536, 8192, 24_576};
    /* A longer message would hold commands up for seconds. A busy computer seldom pauses for this long. */
    private static final double ENOUGH_SECONDS = 0.6;

    private LinkProbe() {}

    static Result run(Trip trip, BrokerHistory broker) throws IOException, InterruptedException {
        double roundTrip = trip.of(1);
        double rate = 1;
        for (int bytes : SIZES) {
            if (!broker.takes(bytes)) {
                return new Result(rate, roundTrip, false);
            }
            double seconds = trip.of(bytes);
            roundTrip = Math.min(roundTrip, seconds);
            rate = bytes / Math.max(1e-3, seconds - roundTrip);
            if (seconds - roundTrip > ENOUGH_SECONDS) {
                return new Result(rate, roundTrip, false);
            }
        }
        return new Result(rate, roundTrip, true);
    }
}
