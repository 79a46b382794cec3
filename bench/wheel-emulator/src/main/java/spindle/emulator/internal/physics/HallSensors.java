package spindle.emulator.internal.physics;

/** The three digital Hall sensors, and the table of their transitions that gives the speed (RW4 ICD 12.4.44). */
public final class HallSensors {
    private static final int POLES = 24;
    private static final int EDGES = 3 * POLES;
    private static final double EDGES_PER_RAD = EDGES / (2 * Math.PI);
    private static final int FULL_TABLE = EDGES + 1;
    private static final int RING_MASK = 127;
    /** The code in each sixth of an electrical turn; neighbours differ by one bit. */
    private static final int[] CODES = {1, 3, 2, 6, 4, 5};

    private static final double SENSOR_ERROR_EDGES = 0.004;
    private static final double MAGNET_ERROR_EDGES = 0.002;

    private final double[] seconds = new double[RING_MASK + 1];
    private final double[] placementError = new double[EDGES];
    /** The rotor's angle, counted in edges. */
    private double position;

    private int head;
    private int size;
    private int used;
    private boolean fresh;
    private double estimate;
    private double estimateSeconds;
    private int direction;
    private int newestEdge;
    private long netTransitions;
    private boolean broken;
    private int impossibleCodes;
    private int skips;

    HallSensors(Noise noise) {
        for (int edge = 0; edge < EDGES; edge++) {
            placementError[edge] =
                    SENSOR_ERROR_EDGES * noise.signed(EDGES + edge % 6) + MAGNET_ERROR_EDGES * noise.signed(edge);
        }
        position = (noise.signed(-1) + 1) / 2 * (EDGES - 1);
    }

    /** Follows the rotor through an interval of constant acceleration in which it does not reverse. */
    void follow(double startSeconds, double duration, double fromRadPerSec, double toRadPerSec) {
        double travel = (fromRadPerSec + toRadPerSec) / 2 * duration * EDGES_PER_RAD;
        double end = position + travel;
        int sector = (int) Math.floor(end);
        int crossed = sector - (int) position;
        if (crossed != 0) {
            if (Integer.signum(crossed) != direction) {
                direction = Integer.signum(crossed);
                size = 0;
            }
            int lastEdge = direction > 0 ? sector : sector + 1;
            int kept = Math.min(Math.abs(crossed), FULL_TABLE);
            // Time against angle, to second order.
            double bend = (toRadPerSec - fromRadPerSec) / (toRadPerSec + fromRadPerSec);
            double perEdge = 1 / Math.abs(travel);
            double part = (lastEdge - position) * direction * perEdge - (kept - 1) * perEdge;
            for (int i = 0; i < kept; i++, part += perEdge) {
                head = (head + 1) & RING_MASK;
                seconds[head] = startSeconds + duration * part * (1 + bend * (1 - part));
            }
            size = Math.min(FULL_TABLE, size + kept);
            newestEdge = Math.floorMod(lastEdge, EDGES);
            netTransitions += crossed;
            fresh = true;
            if (broken) {
                impossibleCodes += Math.abs(Math.floorDiv(sector, 6) - (int) position / 6);
            }
        }
        position = end - (sector - Math.floorMod(sector, EDGES));
    }

    /**
     * Drops transitions older than the given age, and returns the speed that the rest show. The estimate changes only
     * with a new transition, or when none is left (RW4 ICD 12.4.27).
     */
    public double estimateRadPerSec(double nowSeconds, double maxAgeSeconds) {
        while (size > 0 && nowSeconds - secondsOf(size) > maxAgeSeconds) {
            size--;
        }
        if (fresh || size == 0) {
            fresh = false;
            used = size > 6 ? size - (size - 1) % 6 : size < 2 ? 0 : Math.min(size, 4);
            estimate = used == 0 ? 0 : radPerSecOverUsed();
            estimateSeconds = used == 0 ? nowSeconds : (secondsOf(1) + secondsOf(used)) / 2;
        }
        return estimate;
    }

    private double radPerSecOverUsed() {
        int span = direction * (used - 1);
        double edges = span + placementError[newestEdge] - placementError[Math.floorMod(newestEdge - span, EDGES)];
        return edges / (EDGES_PER_RAD * (secondsOf(1) - secondsOf(used)));
    }

    /** Returns the moment that the last estimate describes: the middle of the transitions it used. */
    public double estimateSeconds() {
        return estimateSeconds;
    }

    private double secondsOf(int nthNewest) {
        return seconds[(head - nthNewest + 1) & RING_MASK];
    }

    /** Returns the share of its torque that the winding pair for a Hall code gives, a little further on. */
    double coupling(int code, double aheadRad) {
        int sector = 0;
        while (CODES[sector] != code) {
            sector++;
        }
        return StrictMath.cos((position + aheadRad * EDGES_PER_RAD - sector - 0.5) * Math.PI / 3);
    }

    /** Forgets what was seen while no application watched. */
    public void clear() {
        size = 0;
        used = 0;
        impossibleCodes = broken ? 1 : 0;
        skips = 0;
    }

    /** Sticks sensor 0 low, which shows an impossible code at once and then in each electrical turn. */
    public void setBroken(boolean broken) {
        this.broken = broken;
        impossibleCodes += broken ? 1 : 0;
    }

    /** Misses one transition. */
    public void skip() {
        skips++;
    }

    public int code() {
        return CODES[(int) position % 6] & (broken ? 6 : 7);
    }

    /** Returns the number of impossible codes since the last call. */
    public int takeImpossibleCodes() {
        int count = impossibleCodes;
        impossibleCodes = 0;
        return count;
    }

    /** Returns the number of skipped transitions since the last call. */
    public int takeSkips() {
        int count = skips;
        skips = 0;
        return count;
    }

    public long netTransitions() {
        return netTransitions;
    }

    public int tableSize() {
        return size;
    }

    public int usedSize() {
        return used;
    }
}
