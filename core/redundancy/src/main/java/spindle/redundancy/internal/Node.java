package spindle.redundancy.internal;

import java.time.Duration;

/**
 * This computer's place among the others.
 *
 * @param number from 1; the lowest has first claim
 * @param others how many more computers there are
 * @param doubt how long commands need the nonce after a start that may have missed some
 */
public record Node(int number, int others, Duration doubt) {
    public static final int MOST = 3;
}
