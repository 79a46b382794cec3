package spindle.link.internal.downlink;

import java.time.Duration;
import spindle.link.internal.SignedCommand;

/** What earlier connections have shown of the broker and of the way to it. It has no clock or network. */
final class BrokerHistory {
    private static final double LEAST_KEEP_ALIVE_SECONDS = 4;
    private static final double LEAST_PATIENCE_SECONDS = 5;
    private static final double MOST_SECONDS = 120;
    /* The longest command holds up the answer to a ping for as long as it takes to go up. */
    private static final int UPLINK_BYTES = 3 * SignedCommand.MAX_BYTES;
    private static final double BRIEF_SECONDS = 3;
    private static final int CLASHES = 3;

    private double keepAliveSeconds = LEAST_KEEP_ALIVE_SECONDS;
    private double patienceSeconds = LEAST_PATIENCE_SECONDS;
    private int acceptedBytes;
    private int suspectBytes;
    private int refusedBytes = Integer.MAX_VALUE;
    private int briefConnections;

    int keepAliveSeconds() {
        return (int) keepAliveSeconds;
    }

    Duration patience() {
        return Duration.ofMillis(Math.round(1000 * patienceSeconds));
    }

    /** Makes the next connection's time-outs fit this link. */
    void measured(double bytesPerSec, double roundTripSeconds) {
        keepAliveSeconds = bounded(LEAST_KEEP_ALIVE_SECONDS, 3 * roundTripSeconds + UPLINK_BYTES / bytesPerSec);
        patienceSeconds = bounded(LEAST_PATIENCE_SECONDS, 2 * keepAliveSeconds - 3);
    }

    /** Says that a step of connecting has had no answer in time, which a very late link would also cause. */
    void timedOut() {
        patienceSeconds = Math.min(MOST_SECONDS / 4, Math.max(patienceSeconds, 1.5 * patienceSeconds));
    }

    void accepted(int bytes) {
        acceptedBytes = Math.max(acceptedBytes, bytes);
    }

    /** Returns whether a message of this size is worth trying. */
    boolean takes(int bytes) {
        return bytes < refusedBytes;
    }

    /** Returns the size that is safe for a segment. */
    int safeBytes() {
        return refusedBytes == Integer.MAX_VALUE ? refusedBytes : Math.max(64, acceptedBytes);
    }

    /**
     * Notes that a connection was lost, and returns what that suggests, as words to follow the cause.
     *
     * @param unconfirmedBytes the size of the largest message that was on its way
     */
    String lost(int unconfirmedBytes, double lastedSeconds, String clientId) {
        if (unconfirmedBytes > acceptedBytes && acceptedBytes > 0) {
            boolean again = suspectBytes == unconfirmedBytes;
            suspectBytes = unconfirmedBytes;
            refusedBytes = again ? unconfirmedBytes : refusedBytes;
            return again
                    ? "; the broker hangs up at a message of " + unconfirmedBytes
                            + " bytes, so no message of that length is sent again."
                            + " Mosquitto's setting for that is max_packet_size"
                    : "";
        }
        briefConnections = lastedSeconds < BRIEF_SECONDS ? briefConnections + 1 : 0;
        return briefConnections < CLASHES
                ? ""
                : "; the broker ends each connection within seconds, as it does when another program connects as "
                        + clientId + ". Give each spacecraft its own spacecraft.id";
    }

    private static double bounded(double least, double seconds) {
        return Math.max(least, Math.min(MOST_SECONDS, seconds));
    }
}
