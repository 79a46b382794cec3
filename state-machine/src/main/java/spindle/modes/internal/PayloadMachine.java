package spindle.modes.internal;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs a payload table. It knows one mode by name: IDLE, where it waits for another mode's entry conditions. */
public final class PayloadMachine {
    /** Hears what the machine does, and gives the modes their effects. */
    public interface Listener {
        /** One mode has ended and another begins; the two may be the same. */
        void changed(ModeRow from, ModeRow to, String reason);

        /** IDLE has begun to wait, or now waits for something else. */
        void waiting(ModeRow mode, String obstacle);

        /** The commands of one of a mode's hooks are due. */
        void hook(ModeRow mode, List<String> commands);
    }

    /** The mode that runs or is waited for, and the time that it has left; enough to go on after a restart. */
    public record Position(String mode, long nanosLeft) {}

    private static final List<Hook> PERIODIC = List.of(Hook.EVERY_200MS, Hook.EVERY_1S, Hook.EVERY_1MIN);
    // A step that comes a little early still counts for its period.
    private static final long JITTER_NANOS = 100_000_000;

    private final Map<String, ModeRow> rows = new HashMap<>();
    private final Situation situation;
    private final Listener listener;
    private final long[] hookNanos = new long[PERIODIC.size()];
    private long patienceNanos;
    private ModeRow current;
    private boolean timed;
    private long endNanos;
    private boolean cycling;
    private @Nullable String awaited;
    private String awaitedReason = "";
    private long awaitedTimerNanos;
    private @Nullable String obstacle;
    private long blamelessNanos;
    private boolean stalled;

    /** Starts in IDLE, and stays there until {@link #startCycle}, {@link #resume} or {@link #command}. */
    public PayloadMachine(
            List<ModeRow> table, Duration patience, Situation situation, Listener listener, long nowNanos) {
        this.situation = situation;
        this.listener = listener;
        current = table.get(0);
        use(table, patience);
        current = row(PayloadTable.IDLE);
        restartHooks(nowNanos);
    }

    /**
     * Takes a changed table. Conditions and successors count at once, and a timer from its mode's next start.
     *
     * @param patience how long a sensor may keep a mode waiting before its fallbacks are tried
     */
    public void use(List<ModeRow> table, Duration patience) {
        long timerBefore = awaited == null ? 0 : row(awaited).timerNanos();
        table.forEach(row -> rows.put(row.name(), row));
        if (awaited != null && row(awaited).timerNanos() != timerBefore) {
            awaitedTimerNanos = row(awaited).timerNanos();
        }
        current = row(current.name());
        patienceNanos = patience.toNanos();
    }

    public ModeRow current() {
        return current;
    }

    public boolean has(String name) {
        return rows.containsKey(name);
    }

    public ModeRow row(String name) {
        return Optional.ofNullable(rows.get(name))
                .orElseThrow(() -> new IllegalArgumentException("the payload table has no mode " + name));
    }

    /** Returns what IDLE waits for, such as {@code DIAGNOSTIC needs battery > 10 V}. */
    public Optional<String> waitingFor() {
        return awaited == null || obstacle == null ? Optional.empty() : Optional.of(awaited + " needs " + obstacle);
    }

    /** Returns whether a mode has had to wait since the last that ended with SUCCESS or FAIL, or was commanded. */
    public boolean stalled() {
        return stalled;
    }

    public boolean canStart(String mode) {
        return row(mode).obstacle(situation).isEmpty();
    }

    /** Returns the time left on the running mode's timer; NaN if it has none. */
    public double secondsLeft(long nowNanos) {
        return timed ? Math.max(0, endNanos - nowNanos) / 1e9 : Double.NaN;
    }

    public Position position(long nowNanos) {
        return awaited != null
                ? new Position(awaited, awaitedTimerNanos)
                : new Position(current.name(), timed ? Math.max(1, endNanos - nowNanos) : 0);
    }

    /** Makes IDLE lead on to its next mode whenever a mode ends in IDLE, or stops that. */
    public void cycle(boolean on) {
        cycling = on;
    }

    /** Leads on from IDLE, unless something else is going on. */
    public void startCycle(long nowNanos) {
        if (isIdle(current.name()) && awaited == null && !isIdle(current.spec().next())) {
            await(current.spec().next(), "the cycle starts", nowNanos);
        }
    }

    /** Goes on after a restart. A mode that runs a timeline starts it again; the others keep their time. */
    public void resume(Position position, long nowNanos) {
        await(position.mode(), "resumed after a restart", nowNanos);
        Action action = row(position.mode()).spec().action();
        if (action != Action.DIAGNOSTIC && action != Action.EXPERIMENT) {
            awaitedTimerNanos = position.nanosLeft();
        }
    }

    /** Ends the running mode and picks another. IDLE, when commanded, stays until the next command. */
    public void command(String mode, long nowNanos) {
        stalled = false;
        if (isIdle(mode)) {
            awaited = null;
            enterIdle("commanded", nowNanos);
        } else {
            await(mode, "commanded", nowNanos);
            proceed(nowNanos);
        }
    }

    /** Sets the time left in the running mode, which must not be IDLE. */
    public void setTimer(long nanosLeft, long nowNanos) {
        timed = true;
        endNanos = nowNanos + nanosLeft;
    }

    /** Tests the conditions, makes at most one change, and runs the hooks that are due. Call it every 200 ms. */
    public void step(long nowNanos) {
        if (awaited != null) {
            proceed(nowNanos);
        } else if (!isIdle(current.name())) {
            situation
                    .hold()
                    .map(words -> new ModeRow.End(Outcome.WAIT, "it needs " + words))
                    .or(() -> current.end(situation, timed && nowNanos - endNanos >= -JITTER_NANOS))
                    .ifPresent(end -> end(end, nowNanos));
        }
        for (int i = 0; i < hookNanos.length; i++) {
            long period = PERIODIC.get(i).periodNanos;
            long late = nowNanos - hookNanos[i] + JITTER_NANOS;
            if (late >= period) {
                hookNanos[i] += late / period * period;
                hook(current, PERIODIC.get(i));
            }
        }
    }

    private void end(ModeRow.End end, long nowNanos) {
        stalled = end.outcome() == Outcome.WAIT;
        String reason = end.outcome() + ": " + end.why();
        String picked = switch (end.outcome()) {
            case SUCCESS -> current.spec().next();
            case FAIL -> current.spec().failure();
            case WAIT -> current.name();
        };
        if (isIdle(picked)) {
            enterIdle(reason, nowNanos);
            if (cycling) {
                startCycle(nowNanos);
            }
            return;
        }
        await(picked, reason, nowNanos);
        if (end.outcome() == Outcome.WAIT && current.spec().keepsTime() && timed) {
            awaitedTimerNanos = Math.max(1, endNanos - nowNanos);
        }
        proceed(nowNanos);
    }

    private void await(String mode, String reason, long nowNanos) {
        awaited = mode;
        awaitedReason = reason;
        awaitedTimerNanos = row(mode).timerNanos();
        obstacle = null;
        blamelessNanos = nowNanos;
    }

    private void proceed(long nowNanos) {
        ModeRow mode = row(Objects.requireNonNull(awaited));
        Optional<ModeRow.Obstacle> inTheWay = mode.obstacle(situation);
        if (inTheWay.isEmpty()) {
            awaited = null;
            timed = awaitedTimerNanos > 0;
            endNanos = nowNanos + awaitedTimerNanos;
            enter(mode, obstacle == null ? awaitedReason : "entry conditions hold", nowNanos);
            return;
        }
        stalled = true;
        enterIdle(awaitedReason, nowNanos);
        String words = inTheWay.get().words();
        if (!words.equals(obstacle)) {
            obstacle = words;
            listener.waiting(mode, words);
        }
        if (!inTheWay.get().bySensor()) {
            blamelessNanos = nowNanos;
        } else if (nowNanos - blamelessNanos >= patienceNanos) {
            mode.spec().fallbacks().stream().filter(this::canStart).findFirst().ifPresent(name -> {
                await(name, mode.name() + " has waited too long for " + words, nowNanos);
                proceed(nowNanos);
            });
        }
    }

    private void enterIdle(String reason, long nowNanos) {
        if (!isIdle(current.name())) {
            timed = false;
            enter(row(PayloadTable.IDLE), reason, nowNanos);
        }
    }

    private void enter(ModeRow mode, String reason, long nowNanos) {
        ModeRow from = current;
        hook(from, Hook.ON_EXIT);
        current = mode;
        restartHooks(nowNanos);
        listener.changed(from, mode, reason);
        hook(mode, Hook.ON_ENTRY);
    }

    private void restartHooks(long nowNanos) {
        Arrays.fill(hookNanos, nowNanos);
    }

    private void hook(ModeRow mode, Hook hook) {
        List<String> commands = mode.spec().hooks().get(hook);
        if (commands != null && !commands.isEmpty()) {
            listener.hook(mode, commands);
        }
    }

    private static boolean isIdle(String mode) {
        return mode.equals(PayloadTable.IDLE);
    }
}
