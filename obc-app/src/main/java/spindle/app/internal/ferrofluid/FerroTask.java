package spindle.app.internal.ferrofluid;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.port.FerroDrive;
import spindle.board.internal.FerroPhases;
import spindle.board.internal.Worker;
import spindle.modes.internal.FerroPattern;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.scheduler.Timer;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;

/** Switches the ferrofluid wheel's phases at the milliseconds that a pattern gives, through a worker. */
final class FerroTask implements Task, FerroDrive {
    private static final long MILLISECOND = 1_000_000;
    // The phases go off by themselves when whoever wanted them on stops saying so.
    private static final long DEMAND_LASTS_NANOS = 500 * MILLISECOND;
    private static final long HORIZON_MS = 100;

    private final TaskContext task;
    private final @Nullable FerroPhases phases;
    private final Worker worker;
    private final Timer edge;
    private final EventType failed;
    private final Runnable write = this::write;
    private final double[] wanted = new double[FerroPattern.PHASES];
    private final double[] sent = new double[FerroPattern.PHASES];
    private @Nullable FerroPattern pattern;
    private long originNanos;
    private long demandNanos;
    private long onNanos;
    private volatile boolean offForGood;
    private boolean writeFailed;
    private boolean failing;

    /** Null phases are ones that are not configured. */
    FerroTask(TaskContext task, Dictionary dictionary, @Nullable FerroPhases phases, Worker worker) {
        this.task = task;
        this.phases = phases;
        this.worker = worker;
        edge = task.timer();
        onNanos = task.nanos() - DEMAND_LASTS_NANOS;
        // Unknown at the start, so that the first step switches them off.
        Arrays.fill(sent, Double.NaN);
        failed = dictionary.event("ferrofluid.failed", Severity.ERROR, "The ferrofluid phases could not be set");
        for (int i = 0; phases != null && i < wanted.length; i++) {
            int phase = i;
            dictionary.real("ferrofluid.phase" + i, "", "Drive, from -1 to 1", () -> wanted[phase]);
        }
    }

    /** Another pattern starts from its beginning. */
    @Override
    public void demand(@Nullable FerroPattern next, double rateRadPerSec) {
        demandNanos = task.nanos();
        if (next == null && pattern == null) {
            return;
        }
        originNanos = next == pattern ? originNanos : demandNanos;
        pattern = next;
        if (next != null) {
            next.regulate((demandNanos - originNanos) / MILLISECOND, rateRadPerSec);
        }
        task.wake();
    }

    @Override
    public long idleNanos() {
        return pattern != null ? 0 : task.nanos() - onNanos;
    }

    /** Blocks on the device, and any thread may call it. */
    public void offForGood() {
        offForGood = true;
        write();
    }

    @Override
    public void step() {
        if (phases == null) {
            return;
        }
        long now = task.nanos();
        if (worker.idle()) {
            if (writeFailed && !failing) {
                failed.raise();
            }
            failing = writeFailed;
        }
        pattern = now - demandNanos > DEMAND_LASTS_NANOS ? null : pattern;
        long ms = (now - originNanos) / MILLISECOND;
        for (int i = 0; i < wanted.length; i++) {
            onNanos = wanted[i] != 0 ? now : onNanos;
            wanted[i] = pattern == null || failing ? 0 : pattern.drive(i, ms);
        }
        if (!worker.idle()) {
            edge.start(pattern == null ? HORIZON_MS * MILLISECOND : MILLISECOND);
            return;
        }
        if (failing ? task.periodDue() : !Arrays.equals(wanted, sent)) {
            System.arraycopy(wanted, 0, sent, 0, sent.length);
            worker.start(write);
        }
        if (pattern != null) {
            edge.start(originNanos + pattern.nextChange(ms, ms + HORIZON_MS) * MILLISECOND - task.nanos());
        }
    }

    private synchronized void write() {
        try {
            if (phases != null) {
                phases.drive(offForGood ? new double[FerroPattern.PHASES] : sent);
            }
            writeFailed = false;
        } catch (IOException | RuntimeException e) {
            writeFailed = true;
        }
    }
}
