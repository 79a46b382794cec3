package spindle.flatsat.internal.channel;

import java.util.SplittableRandom;
import spindle.app.internal.config.LinkModelConfig;

/** One direction of a link that delivers in order, as TCP does. A frame that is lost is sent again a round trip later. */
final class OneWayChannel {
    private static final int FRAME_BYTES = 256;

    private final LinkModelConfig model;
    private final SplittableRandom random;
    private double freeSeconds = Double.NEGATIVE_INFINITY;
    private double arrivedSeconds = Double.NEGATIVE_INFINITY;

    OneWayChannel(LinkModelConfig model, SplittableRandom random) {
        this.model = model;
        this.random = random;
    }

    /** Takes bytes at a time, and returns when the last of them arrives. */
    double send(int bytes, double nowSeconds) {
        for (int left = bytes; left > 0; left -= FRAME_BYTES) {
            int tries = 1;
            while (random.nextDouble() < model.loss()) {
                tries++;
            }
            freeSeconds = Math.max(freeSeconds, nowSeconds) + tries * Math.min(left, FRAME_BYTES) / model.bytesPerSec();
            arrivedSeconds = Math.max(arrivedSeconds, freeSeconds + (tries - 0.5) * model.roundTripSeconds());
        }
        return arrivedSeconds;
    }
}
