package spindle.modes.internal;

import java.time.Duration;
import java.util.List;

/**
 * The wait after release from the launcher, and then the burning of each deployable's wire in turn. Items that no
 * sensor shows as released are burned again in later rounds, while the spacecraft goes on with its mission.
 */
public final class Deployment {
    public enum Phase {
        WAITING,
        /** Before a burn: its try is being saved, and the last wire cools. */
        PAUSED,
        BURNING,
        DONE
    }

    /**
     * What there is to release, and how.
     *
     * @param items their names; the first is bit 0 on the release buses
     * @param batteryWait how long burns wait for a low battery
     * @param retry the wait before the second round, which doubles for each later one; zero for no such rounds
     */
    public record Settings(List<String> items, Duration delay, Burns burns, Duration batteryWait, Duration retry) {
        public Duration burn() {
            return burns.longest();
        }

        public Settings later(Duration by) {
            return new Settings(items, delay.plus(by), burns, batteryWait, retry);
        }
    }

    /**
     * How one item is burned.
     *
     * @param shortest no sensor ends a burn sooner than this
     * @param count how many whole burns an item gets in a round
     * @param timed whether each burn lasts its full time, whatever the sensors say
     */
    public record Burns(Duration longest, Duration shortest, Duration pause, int count, boolean timed) {}

    /**
     * All that outlives a restart.
     *
     * @param stowed whether everything is known to have been stowed when the wait began
     * @param item the one being released, or -1 during a wait
     * @param begun the burns of that item that were begun, and {@code ended} those that no reset cut short
     * @param distrust whether the sensors have been found wrong
     * @param round how many times each item has had its turn
     * @param released a bit for each item that needs no further round
     */
    public record Memory(
            boolean stowed,
            long waitLeftSeconds,
            int item,
            int begun,
            int ended,
            boolean distrust,
            int round,
            int released) {
        /** Returns the state before the wait: after {@code preflight init}, or else when nothing is remembered. */
        public static Memory atFirst(Settings settings, boolean stowed) {
            return new Memory(stowed, settings.delay().toSeconds(), -1, 0, 0, false, 0, 0);
        }

        /** Returns this as a backup takes it over: it waits longer, and then judges by the sensors what has been done. */
        public Memory inherited(Duration longer) {
            return round > 0
                    ? this
                    : new Memory(stowed || item >= 0, waitLeftSeconds + longer.toSeconds(), -1, 0, 0, false, 0, 0);
        }
    }

    /**
     * What the sensors say, a bit for each item.
     *
     * @param onAll released by every bus in use; nothing if one cannot be read
     */
    public record Sensed(int onAll, int onAny) {}

    /** Hears each step, after which the memory should be saved. */
    public interface Listener {
        void stepped(String words, boolean worrying);
    }

    // A burn that browns the computer out never ends, so those begun are bounded too.
    private static final int BEGUN_PER_ENDED = 4;
    private static final int MOST_RETRIES = 6;
    private static final long SECOND = 1_000_000_000;

    private final Settings settings;
    private final Burns burns;
    private final Listener listener;
    private final boolean stowed;
    private final int all;
    private Phase phase;
    private long lastNanos;
    private long untilNanos;
    // It is not stored, so after a burn that browned the computer out, the battery gets its time again.
    private long batteryWaitedNanos;
    private int item;
    private int begun;
    private int ended;
    private int round;
    private int released;
    private boolean distrust;
    private boolean resuming;

    public Deployment(Settings settings, Memory memory, Listener listener, long nowNanos) {
        this.settings = settings;
        this.listener = listener;
        burns = settings.burns();
        all = (1 << settings.items().size()) - 1;
        stowed = memory.stowed();
        item = memory.item();
        begun = memory.begun();
        ended = memory.ended();
        distrust = memory.distrust();
        round = memory.round();
        released = memory.released();
        phase = item < 0 ? Phase.WAITING : item >= settings.items().size() ? Phase.DONE : Phase.PAUSED;
        resuming = phase == Phase.PAUSED;
        lastNanos = nowNanos;
        untilNanos = nowNanos + (item < 0 ? Math.min(memory.waitLeftSeconds(), waitSeconds()) * SECOND : 0);
    }

    public Phase phase() {
        return phase;
    }

    /** Returns whether every item has had its first turn, after which the spacecraft's loads may run. */
    public boolean firstRoundOver() {
        return round > 0 || phase == Phase.DONE;
    }

    /** Returns the wires that should be burning now. */
    public int burnMask() {
        return phase == Phase.BURNING ? 1 << item : 0;
    }

    public Memory memory(long nowNanos) {
        long left = phase == Phase.WAITING ? Math.max(0, (untilNanos - nowNanos + SECOND - 1) / SECOND) : 0;
        return new Memory(stowed, left, item, begun, ended, distrust, round, released);
    }

    /** Lets time pass without counting it. A burn stops, and is begun again later without using up a try. */
    public void hold(long nowNanos) {
        untilNanos += nowNanos - lastNanos;
        lastNanos = nowNanos;
        if (phase == Phase.BURNING) {
            phase = Phase.PAUSED;
            untilNanos = nowNanos + burns.pause().toNanos();
        }
    }

    /** A burn begins only with power for it, or once the battery has been waited for. */
    public void step(Sensed sensed, boolean powerToBurn, long nowNanos) {
        long elapsed = nowNanos - lastNanos;
        lastNanos = nowNanos;
        boolean due = nowNanos - untilNanos >= 0;
        boolean confirmed = item >= 0 && has(sensed.onAll(), item);
        boolean believed = confirmed && !distrust && !burns.timed();
        if (phase == Phase.WAITING && due) {
            endWait(sensed, nowNanos);
        } else if (resuming) {
            resuming = false;
            // A reset may have come before the shortest burn was over.
            tryAgainOrGoOn(believed && burns.shortest().isZero(), sensed, nowNanos);
        } else if (phase == Phase.PAUSED && due) {
            if (powerToBurn || waitedForBattery(elapsed)) {
                burn(confirmed, nowNanos);
            }
        } else if (phase == Phase.BURNING
                && (due
                        || (believed
                                && burnedNanos(nowNanos) >= burns.shortest().toNanos()))) {
            ended++;
            tryAgainOrGoOn(confirmed, sensed, nowNanos);
        }
    }

    private boolean waitedForBattery(long elapsedNanos) {
        long most = settings.batteryWait().toNanos();
        if (batteryWaitedNanos < most) {
            if (batteryWaitedNanos == 0) {
                listener.stepped(name() + " waits for the battery, for at most " + most / SECOND + " s", true);
            }
            batteryWaitedNanos += elapsedNanos;
        }
        return batteryWaitedNanos >= most;
    }

    private void burn(boolean confirmedAlready, long nowNanos) {
        distrust |= confirmedAlready && begun == 1;
        phase = Phase.BURNING;
        untilNanos = nowNanos + burns.longest().toNanos();
        listener.stepped(name() + " is burning" + (distrust || burns.timed() ? " for the full time" : ""), false);
    }

    private long burnedNanos(long nowNanos) {
        return nowNanos - untilNanos + burns.longest().toNanos();
    }

    private void endWait(Sensed sensed, long nowNanos) {
        boolean allOut = ((sensed.onAll() | released) & all) == all;
        if (allOut && !burns.timed() && (round == 0 ? !stowed : !distrust)) {
            item = settings.items().size();
            phase = Phase.DONE;
            listener.stepped("the wait is over, and the sensors agree that all is released", false);
            return;
        }
        distrust |= (sensed.onAny() & all & ~released) != 0;
        nextItem(nowNanos);
        listener.stepped(
                (round == 0 ? "the wait is over" : "items that are not confirmed as released are burned again")
                        + (distrust ? "; a sensor shows a release already, so burns are timed" : ""),
                distrust);
    }

    private void tryAgainOrGoOn(boolean confirmed, Sensed sensed, long nowNanos) {
        String name = name();
        if (!confirmed && ended < burns.count() && begun < BEGUN_PER_ENDED * burns.count()) {
            pause(nowNanos);
            listener.stepped(name + " is not confirmed as released, and gets another burn", true);
            return;
        }
        // After whole burns, one bus's word is enough to spare the item the later rounds.
        released |= confirmed || (ended > 0 && has(sensed.onAny(), item)) ? 1 << item : 0;
        nextItem(nowNanos);
        listener.stepped(
                name + (confirmed ? " is released" : " is still not confirmed as released after its burns"),
                !confirmed);
    }

    private void nextItem(long nowNanos) {
        do {
            item++;
        } while (item < settings.items().size() && has(released, item));
        begun = 0;
        ended = 0;
        if (item < settings.items().size()) {
            pause(nowNanos);
        } else if ((released & all) == all
                || round >= MOST_RETRIES
                || settings.retry().isZero()) {
            phase = Phase.DONE;
        } else {
            round++;
            item = -1;
            phase = Phase.WAITING;
            untilNanos = nowNanos + waitSeconds() * SECOND;
        }
    }

    private long waitSeconds() {
        return round == 0 ? settings.delay().toSeconds() : settings.retry().toSeconds() << (round - 1);
    }

    private void pause(long nowNanos) {
        phase = Phase.PAUSED;
        begun++;
        untilNanos = nowNanos + burns.pause().toNanos();
    }

    private String name() {
        return settings.items().get(item);
    }

    private static boolean has(int mask, int bit) {
        return (mask >>> bit & 1) != 0;
    }
}
