package spindle.wheel.internal.flight;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import spindle.wheel.internal.nsp.NspMaster.Outcome;

/** Gets a wheel's application running and within reach, and gets it back when it resets or falls silent. */
final class WheelConnection {
    enum Phase {
        STARTING(WheelState.STARTING),
        JOINED(WheelState.RUNNING),
        SEARCHING(WheelState.SILENT),
        POWER_CYCLING(WheelState.POWER_CYCLING),
        /** The search has failed, and goes on slowly. */
        LOST(WheelState.ISOLATED),
        /** It keeps resetting or will not start, and is left in its bootloader for a while. */
        RESTING(WheelState.ISOLATED),
        UNPOWERED(WheelState.OFF);

        final WheelState state;

        Phase(WheelState state) {
            this.state = state;
        }
    }

    private static final long SECOND = 1_000_000_000;
    private static final int MISSES_TO_SILENT = 3;
    private static final long SILENT_NANOS = 450_000_000;
    // RW4 ICD 12.4.53: a wheel's speed estimate takes 50 ms to settle after its application starts.
    private static final long SETTLE_NANOS = 60_000_000;
    // A held set-point further than this from the measured speed is not being held.
    private static final double HELD_WITHIN_RAD_PER_SEC = 10;
    // The ICDs give no time for a start, and other drivers allow up to 3 s.
    private static final long START_NANOS = 4 * SECOND;
    private static final long SEARCH_NANOS = 3 * SECOND;
    private static final long POWER_OFF_NANOS = 2 * SECOND;
    private static final long PROBE_NANOS = SECOND / 2;
    private static final long REST_NANOS = 600 * SECOND;

    final AddressSearch search;
    final ResetCounter resets;

    private final @Nullable PowerSwitch power;

    private final RetryBudget starts = new RetryBudget(20, 60 * SECOND);
    private final RetryBudget powerCycles = new RetryBudget(3, 86_400 * SECOND);
    private Phase phase = Phase.STARTING;
    private String reason = "";
    private long sinceNanos;
    private BusAddress visited;
    private long transactionNanos;
    private boolean wanted = true;
    private boolean leftInBootloader;
    private boolean answering;
    private long answeringSinceNanos;
    private long answerNanos;
    private int misses;
    private int missesOnALiveBus;
    private boolean cycled;
    private boolean starting;
    private long startNanos;
    private boolean startedHere;
    private boolean hasRun;

    private long missed;

    WheelConnection(
            String name, AddressSearch search, @Nullable PowerSwitch power, WheelListener listener, long nowNanos) {

        this.search = search;
        this.power = power;
        resets = new ResetCounter(name, listener);
        visited = search.place();
        sinceNanos = nowNanos;
        answerNanos = nowNanos;
    }

    Phase phase() {
        return phase;
    }

    /** Returns why the phase began. */
    String reason() {
        return reason;
    }

    boolean answering() {
        return answering;
    }

    long missed() {
        return missed;
    }

    boolean shouldAnswerOn(FlightBus bus, long nowNanos) {
        return wanted && search.place().bus() == bus && !mayBeStarting(nowNanos);
    }

    /** A wheel that is not wanted is neither powered, started nor sought; but one that runs is joined, to be stopped. */
    void want(boolean on, long nowNanos) {
        wanted = on;
        if (on && phase == Phase.UNPOWERED) {
            answerNanos = nowNanos + SECOND;
            become(Phase.STARTING, "it is switched on", nowNanos);
        }
    }

    /** An upload, for one, needs a wheel that is not started behind its back. */
    void leaveInBootloader(boolean leave) {
        leftInBootloader = leave;
    }

    /** Sheds the wheel's power, if it has a switch, and stops talking to it. */
    void switchOff(String why, long nowNanos) {
        resets.forgetCount();
        hasRun = false;
        answering = false;
        become(Phase.UNPOWERED, why, nowNanos);
    }

    void powerCycle(String why, long nowNanos) {
        cycled = true;
        answering = false;
        become(Phase.POWER_CYCLING, why, nowNanos);
    }

    /** Forgets that recoveries have failed. */
    void forgive(long nowNanos) {
        starts.refill();
        powerCycles.refill();
        cycled = false;
        if (phase == Phase.RESTING) {
            become(Phase.STARTING, "commanded", nowNanos);
        }
    }

    /** Writes the order for this cycle, except how to drive a joined wheel; returns its bus, or null if it has none. */
    @Nullable
    FlightBus plan(WheelTransaction transaction, long nowNanos) {
        advance(nowNanos);
        boolean unpowered = phase == Phase.UNPOWERED || phase == Phase.POWER_CYCLING;
        if (power != null && (unpowered || wanted)) {
            power.want(!unpowered);
        }
        boolean slow = phase == Phase.LOST || phase == Phase.RESTING;
        if (unpowered || (slow && nowNanos - transactionNanos < PROBE_NANOS)) {
            return null;
        }
        boolean sought = phase == Phase.SEARCHING || phase == Phase.LOST;
        if (!sought || transaction.ran) {
            visited = sought ? search.next() : search.place();
        }
        transaction.ran = false;
        if (visited.bus().busy()) {
            return null;
        }
        transactionNanos = nowNanos;
        transaction.order = sought ? WheelTransaction.Order.IDENTIFY : WheelTransaction.Order.JOIN;
        transaction.address = visited.address();
        transaction.expected = answering && !starting;
        transaction.mayStart = wanted
                && !leftInBootloader
                && !starts.spent(nowNanos)
                && phase == Phase.STARTING
                && (!starting || nowNanos - startNanos >= SECOND);
        transaction.outcome = Outcome.SILENT;
        return visited.bus();
    }

    /** Takes a transaction's result, and returns whether the wheel has just been joined. */
    boolean absorb(WheelTransaction transaction, long nowNanos) {
        if (phase == Phase.UNPOWERED || phase == Phase.POWER_CYCLING) {
            return false;
        }
        if (transaction.outcome == Outcome.SILENT) {
            miss(transaction, nowNanos);
            return false;
        }
        if (transaction.order == WheelTransaction.Order.IDENTIFY && !search.answered(visited, transaction.serial)) {
            return false;
        }
        misses = 0;
        missesOnALiveBus = 0;
        answerNanos = nowNanos;
        if (!answering || transaction.outcome == Outcome.NACK || starting) {
            answeringSinceNanos = nowNanos;
        }
        answering = true;
        if (transaction.order == WheelTransaction.Order.IDENTIFY) {
            starting = false;
            become(Phase.STARTING, "it answers at " + visited, nowNanos);
        } else if (transaction.outcome == Outcome.NACK) {
            inBootloader(transaction, nowNanos);
        } else {
            starting = false;
            return phase != Phase.JOINED && join(transaction, nowNanos);
        }
        return false;
    }

    /** Returns the set-point from which a wheel that has just been joined goes on. */
    static double presentSpeed(WheelTransaction transaction) {
        return holding(transaction) ? transaction.heldRadPerSec : transaction.speedRadPerSec;
    }

    private void advance(long nowNanos) {
        long inPhase = nowNanos - sinceNanos;
        if (phase == Phase.POWER_CYCLING && inPhase >= POWER_OFF_NANOS) {
            search.begin();
            become(Phase.SEARCHING, "its power is back", nowNanos);
        } else if (phase == Phase.RESTING && inPhase >= REST_NANOS) {
            become(Phase.STARTING, "it is tried again", nowNanos);
        } else if (!wanted
                && (phase == Phase.SEARCHING || phase == Phase.LOST || phase == Phase.RESTING)
                && inPhase >= SEARCH_NANOS) {
            switchOff("it should be off, and is not running", nowNanos);
        } else if (phase == Phase.LOST || (phase == Phase.SEARCHING && inPhase >= SEARCH_NANOS && search.lapped())) {
            if (power != null && !cycled && missesOnALiveBus >= MISSES_TO_SILENT && powerCycles.take(nowNanos)) {
                powerCycle(
                        search.aloneOnItsBus()
                                ? "it does not answer, and is the only wheel on its bus"
                                : "it is silent on a bus where others answer",
                        nowNanos);
            } else if (phase == Phase.SEARCHING) {
                String why = cycled
                        ? "a power cycle did not help"
                        : power == null
                                ? "it has no power switch"
                                : missesOnALiveBus > 0
                                        ? "its limit of power cycles is reached"
                                        : "its whole bus is silent";
                become(Phase.LOST, "it stays silent, and " + why + "; it is still probed", nowNanos);
            }
        }
    }

    private void miss(WheelTransaction transaction, long nowNanos) {
        if (visited.equals(search.place())) {
            missed++;
            answering = false;
            // With no other wheel to vouch for the bus, a hung wheel cannot be told from a dead bus.
            boolean alive = visited.bus().answered()
                    || (search.aloneOnItsBus() && !visited.bus().portFailed());
            missesOnALiveBus = alive ? Math.min(MISSES_TO_SILENT, missesOnALiveBus + 1) : 0;
        }
        misses = Math.min(MISSES_TO_SILENT, misses + 1);
        if (transaction.order != WheelTransaction.Order.IDENTIFY
                && misses == MISSES_TO_SILENT
                && nowNanos - answerNanos >= SILENT_NANOS
                && !mayBeStarting(nowNanos)) {
            if (!wanted && !hasRun) {
                switchOff("it should be off, and does not answer", nowNanos);
                return;
            }
            search.begin();
            become(
                    Phase.SEARCHING,
                    "no reply from " + visited + "; check its power, wiring and address straps",
                    nowNanos);
        }
    }

    private void inBootloader(WheelTransaction transaction, long nowNanos) {
        resets.forgetCount();
        if (hasRun) {
            hasRun = false;
            resets.foundInBootloader();
        }
        if (!wanted) {
            switchOff("it should be off, and is in its bootloader", nowNanos);
        } else if (!transaction.startSent && !leftInBootloader && !mayBeStarting(nowNanos) && starts.spent(nowNanos)) {
            become(Phase.RESTING, "it keeps resetting, or will not start; the next try is in 10 minutes", nowNanos);
        } else if (phase != Phase.RESTING) {
            startedHere |= transaction.startSent && starts.take(nowNanos);
            if (transaction.startSent && transaction.startTaken) {
                expectStart(nowNanos);
            }
            become(Phase.STARTING, "it is in its bootloader", nowNanos);
        }
    }

    private boolean join(WheelTransaction transaction, long nowNanos) {
        if (!holding(transaction) && nowNanos - answeringSinceNanos < SETTLE_NANOS) {
            return false;
        }
        if (!(transaction.inertiaKgM2 > 0 && transaction.limitRadPerSec > 0)
                || !Double.isFinite(
                        transaction.inertiaKgM2 + transaction.limitRadPerSec + transaction.speedRadPerSec)) {
            if (nowNanos - answeringSinceNanos >= START_NANOS && phase != Phase.RESTING) {
                become(Phase.RESTING, "its INERTIA, speed limit or SPEED is not a usable number", nowNanos);
            }
            return false;
        }
        String how = startedHere ? "started" : "adopted";
        become(Phase.JOINED, String.format(Locale.ROOT, "%s at %.1f rad/s", how, presentSpeed(transaction)), nowNanos);
        startedHere = false;
        hasRun = true;
        cycled = false;
        return true;
    }

    private static boolean holding(WheelTransaction transaction) {
        return Math.abs(transaction.heldRadPerSec - transaction.speedRadPerSec) <= HELD_WITHIN_RAD_PER_SEC;
    }

    private void expectStart(long nowNanos) {
        starting = true;
        startNanos = nowNanos;
    }

    private boolean mayBeStarting(long nowNanos) {
        return starting && nowNanos - startNanos < START_NANOS;
    }

    private void become(Phase next, String why, long nowNanos) {
        if (phase != next) {
            phase = next;
            reason = why;
            sinceNanos = nowNanos;
        }
    }
}
