package spindle.app.internal.recovery;

import java.time.Duration;
import java.util.List;
import java.util.function.DoubleSupplier;
import spindle.app.internal.config.Parameters;
import spindle.app.internal.config.SurvivalConfig;
import spindle.app.internal.platform.Services;
import spindle.app.internal.runtime.Permits.Load;
import spindle.app.internal.state.Starts;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;

/** Breaks a boot loop: after too many short epochs the loads stay off until the program and the battery are sound. */
final class RecoveryTask implements Task {
    private static final long DAY_NANOS = Duration.ofDays(1).toNanos();
    // After this many loops with no good day between them, only the ground or a good day ends the recovery.
    private static final int MOST_LOOPS = 5;

    private final TaskContext task;
    private final Parameters parameters;
    private final Starts starts;
    private final DoubleSupplier batteryV;
    private final Duration stable;
    private final EventType recovered;
    private final long startNanos;
    private boolean lasted;

    RecoveryTask(TaskContext task, Services services, Starts starts, DoubleSupplier batteryV) {
        this.task = task;
        this.parameters = services.parameters();
        this.starts = starts;
        this.batteryV = batteryV;
        stable = services.config().survival().stable();
        startNanos = task.nanos();
        services.permits()
                .require(
                        "the end of boot-loop recovery, or `obc resume`",
                        () -> !starts.recovering(),
                        Load.PAYLOAD,
                        Load.WHEELS,
                        Load.ATTITUDE_RECOVERY);
        Dictionary dictionary = services.dictionary();
        EventType loop = dictionary.event(
                "obc.boot_loop",
                Severity.ERROR,
                "The loads are kept off after a boot loop",
                "short_epochs",
                "stable_s");
        EventType undone = dictionary.event(
                "param.rolled_back",
                Severity.ERROR,
                "A parameter change was undone, because a boot loop followed it",
                "key");
        recovered = dictionary.event("obc.recovered", Severity.INFO, "The loads may run again", "reason");
        dictionary.flag("obc.recovering", "Whether the loads are kept off after a boot loop", starts::recovering);
        dictionary.command("obc resume", List.of(), "Ends boot-loop recovery now", values -> {
            starts.forgetLoops();
            starts.notShort();
            end("commanded");
            return "the loads may run";
        });
        if (starts.recovering()) {
            loop.raise(starts.shortBefore(), neededNanos() / 1_000_000_000);
        }
        parameters.rolledBack().forEach(undone::raise);
    }

    @Override
    public void step() {
        long uptime = task.nanos() - startNanos;
        if (!lasted && uptime >= stable.toNanos()) {
            lasted = true;
            starts.notShort();
        }
        SurvivalConfig latest = parameters.config().survival();
        long deadline = latest.attitudeDeadline().toNanos();
        if (uptime >= neededNanos() && batteryV.getAsDouble() > latest.modes().recoveredV()) {
            end("it has been stable, and the battery is charged");
        } else if (deadline > 0 && uptime >= neededNanos() + deadline) {
            end("it has been stable, and has waited long enough for the battery");
        }
        if (uptime >= DAY_NANOS && starts.loops() > 0 && !starts.recovering()) {
            starts.forgetLoops();
        }
        parameters.proveAfter(stable);
    }

    private long neededNanos() {
        return starts.loops() > MOST_LOOPS ? DAY_NANOS : stable.toNanos() << Math.max(0, starts.loops() - 1);
    }

    private void end(String reason) {
        if (starts.recovering()) {
            starts.recover(false);
            recovered.raise(reason);
        }
    }
}
