package spindle.modes.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    }

    private final Map<String, ModeRow> rows = new LinkedHashMap<>();
    private final ModeRow idle;
    private final Situation situation;
    private final Listener listener;
    private ModeRow current;
    private long endNanos;
    private boolean cycling;
    private @Nullable ModeRow awaited;
    private long awaitedTimerNanos;
    private @Nullable String obstacle;

    /** Starts in IDLE, and stays there until {@link #startCycle} or {@link #command}. */
    public PayloadMachine(List<ModeRow> table, Situation situation, Listener listener) {
        table.forEach(row -> rows.put(row.name(), row));
        for (ModeRow row : table) {
            row(row.next());
            row(row.failure());
        }
        this.idle = row(PayloadTable.IDLE);
        this.current = idle;
        this.situation = situation;
        this.listener = listener;
    }

    public ModeRow current() {
        return current;
    }

    public ModeRow row(String name) {
        ModeRow row = rows.get(name);
        if (row == null) {
            throw new IllegalArgumentException("the payload table has no mode " + name);
        }
        return row;
    }

    /** Returns what IDLE waits for, such as {@code DIAGNOSTIC needs battery > 10 V}. */
    public Optional<String> waitingFor() {
        return awaited == null || obstacle == null
                ? Optional.empty()
                : Optional.of(awaited.name() + " needs " + obstacle);
    }

    /** Returns the time left on the running mode's timer; NaN in IDLE, which has none. */
    public double secondsLeft(long nowNanos) {
        return isIdle(current) ? Double.NaN : Math.max(0, endNanos - nowNanos) / 1e9;
    }

    /** Makes IDLE lead on to its next mode: now if nothing else is going on, and whenever a mode ends in IDLE. */
    public void startCycle() {
        cycling = true;
        if (isIdle(current) && awaited == null) {
            await(row(idle.next()));
        }
    }

    /** Ends the running mode and picks another. IDLE, when commanded, stays until the next command. */
    public void command(ModeRow mode, long nowNanos) {
        if (isIdle(mode)) {
            awaited = null;
            enterIdle("commanded");
        } else {
            await(mode);
            proceed(mode, "commanded", nowNanos);
        }
    }

    /** Tests the conditions, and makes at most one change. */
    public void step(long nowNanos) {
        if (awaited != null) {
            proceed(awaited, "entry conditions hold", nowNanos);
            return;
        }
        for (ModeRow.Exit exit : current.exits()) {
            Optional<Quantity> invalid = exit.when().invalid(situation);
            if (invalid.isPresent()) {
                end(Outcome.WAIT, invalid.get().words() + " is invalid", nowNanos);
                return;
            }
            if (exit.when().holds(situation, nowNanos - endNanos >= 0)) {
                end(exit.outcome(), exit.when().words(), nowNanos);
                return;
            }
        }
    }

    private void end(Outcome outcome, String why, long nowNanos) {
        String reason = outcome + ": " + why;
        ModeRow picked = switch (outcome) {
            case SUCCESS -> row(current.next());
            case FAIL -> row(current.failure());
            case WAIT -> current;
        };
        if (isIdle(picked)) {
            enterIdle(reason);
            if (cycling) {
                await(row(idle.next()));
            }
            return;
        }
        await(picked);
        if (outcome == Outcome.WAIT && current.keepsTime()) {
            awaitedTimerNanos = Math.max(0, endNanos - nowNanos);
        }
        proceed(picked, reason, nowNanos);
    }

    private void await(ModeRow mode) {
        awaited = mode;
        awaitedTimerNanos = mode.timer().toNanos();
        obstacle = null;
    }

    private void proceed(ModeRow mode, String reason, long nowNanos) {
        Optional<String> inTheWay = mode.obstacle(situation);
        if (inTheWay.isEmpty()) {
            awaited = null;
            endNanos = nowNanos + awaitedTimerNanos;
            enter(mode, reason);
            return;
        }
        enterIdle(reason);
        if (!inTheWay.get().equals(obstacle)) {
            obstacle = inTheWay.get();
            listener.waiting(mode, obstacle);
        }
    }

    private void enterIdle(String reason) {
        if (!isIdle(current)) {
            enter(idle, reason);
        }
    }

    private void enter(ModeRow mode, String reason) {
        ModeRow from = current;
        current = mode;
        listener.changed(from, mode, reason);
    }

    private boolean isIdle(ModeRow mode) {
        return mode.name().equals(idle.name());
    }
}
