package spindle.modes.internal;

import java.time.Duration;
import java.util.List;

/** The wait after release from the launcher, and then the burning of each deployable's wire in turn. */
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
     * @param burns how many whole burns an item gets before it is given up
     * @param timed whether each burn lasts its full time, whatever the sensors say
     */
    public record Settings(
            List<String> items, Duration delay, Duration burn, Duration pause, int burns, boolean timed) {
        public Settings later(Duration by) {
            return new Settings(items, delay.plus(by), burn, pause, burns, timed);
        }
    }

    /**
     * All that outlives a restart.
     *
     * @param stowed whether everything is known to have been stowed when the wait began
     * @param item the one being released, or -1 during the wait
     * @param begun the burns of that item that were begun, and {@code ended} those that no reset cut short
     * @param distrust whether the sensors have been found wrong
     */
    public record Memory(boolean stowed, long waitLeftSeconds, int item, int begun, int ended, boolean distrust) {
        /** Returns the state before the wait: after {@code preflight init}, or else when nothing is remembered. */
        public static Memory atFirst(Settings settings, boolean stowed) {
            return new Memory(stowed, settings.delay().toSeconds(), -1, 0, 0, false);
        }

        /** Returns this as a backup takes it over: it waits longer, and then judges by the sensors what has been done. */
        public Memory inherited(Duration longer) {
            return new Memory(stowed || item >= 0, waitLeftSeconds + longer.toSeconds(), -1, 0, 0, false);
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
    private static final long SECOND = 1_000_000_000;

    private final Settings settings;
    private final Listener listener;
    private final boolean stowed;
    private Phase phase;
    private long untilNanos;
    private int item;
    private int begun;
    private int ended;
    private boolean distrust;
    private boolean resuming;

    public Deployment(Settings settings, Memory memory, Listener listener, long nowNanos) {
        this.settings = settings;
        this.listener = listener;
        stowed = memory.stowed();
        item = memory.item();
        begun = memory.begun();
        ended = memory.ended();
        distrust = memory.distrust();
        phase = item < 0 ? Phase.WAITING : item >= settings.items().size() ? Phase.DONE : Phase.PAUSED;
        resuming = phase == Phase.PAUSED;
        untilNanos = nowNanos
                + (item < 0
                        ? Math.min(memory.waitLeftSeconds(), settings.delay().toSeconds()) * SECOND
                        : 0);
    }

    public Phase phase() {
        return phase;
    }

    /** Returns the wires that should be burning now. */
    public int burnMask() {
        return phase == Phase.BURNING ? 1 << item : 0;
    }

    public Memory memory(long nowNanos) {
        long left = phase == Phase.WAITING ? Math.max(0, (untilNanos - nowNanos + SECOND - 1) / SECOND) : 0;
        return new Memory(stowed, left, item, begun, ended, distrust);
    }

    /** A burn begins only with power for it. */
    public void step(Sensed sensed, boolean powerToBurn, long nowNanos) {
        boolean due = nowNanos - untilNanos >= 0;
        boolean released = item >= 0 && (sensed.onAll() >>> item & 1) != 0;
        boolean believed = released && !distrust && !settings.timed();
        if (phase == Phase.WAITING && due) {
            endWait(sensed, nowNanos);
        } else if (resuming) {
            resuming = false;
            tryAgainOrGoOn(believed, nowNanos);
        } else if (phase == Phase.PAUSED && due && powerToBurn) {
            phase = Phase.BURNING;
            untilNanos = nowNanos + settings.burn().toNanos();
            listener.stepped(
                    name() + " is burning" + (distrust || settings.timed() ? " for the full time" : ""), false);
        } else if (phase == Phase.BURNING && (due || believed)) {
            ended++;
            tryAgainOrGoOn(released, nowNanos);
        }
    }

    private void endWait(Sensed sensed, long nowNanos) {
        int all = (1 << settings.items().size()) - 1;
        if (!stowed && (sensed.onAll() & all) == all && !settings.timed()) {
            item = settings.items().size();
            phase = Phase.DONE;
            listener.stepped("the wait is over, and the sensors agree that all is released", false);
            return;
        }
        distrust = (sensed.onAny() & all) != 0;
        item = 0;
        pause(nowNanos);
        listener.stepped(
                "the wait is over" + (distrust ? "; a sensor shows a release already, so burns are timed" : ""),
                distrust);
    }

    private void tryAgainOrGoOn(boolean released, long nowNanos) {
        String name = name();
        if (!released && ended < settings.burns() && begun < BEGUN_PER_ENDED * settings.burns()) {
            pause(nowNanos);
            listener.stepped(name + " is not known to be released, and gets another burn", true);
            return;
        }
        item++;
        begun = 0;
        ended = 0;
        pause(nowNanos);
        phase = item == settings.items().size() ? Phase.DONE : phase;
        listener.stepped(name + (released ? " is released" : " is given up, unconfirmed"), !released);
    }

    private void pause(long nowNanos) {
        phase = Phase.PAUSED;
        begun++;
        untilNanos = nowNanos + settings.pause().toNanos();
    }

    private String name() {
        return settings.items().get(item);
    }
}
