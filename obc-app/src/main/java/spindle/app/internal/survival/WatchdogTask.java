package spindle.app.internal.survival;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import spindle.board.OutputPin;
import spindle.board.internal.Worker;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.scheduler.Timer;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.Dictionary;
import spindle.watchdog.internal.Watchdog;

/** Kicks both watchdogs while every task has reported, and provokes either when the ground asks. */
public final class WatchdogTask implements Task {
    // Time for a command's answer to leave.
    private static final long FAREWELL_NANOS = 1_500_000_000;

    private final TaskContext task;
    private final Watchdog watchdog;
    private final Optional<OutputPin> external;
    private final Worker worker;
    private final PowerOnReport report;
    private final Runnable restart;
    private final Timer restarting;
    private final Runnable pulse = this::pulse;
    private boolean starving;
    private boolean level;
    private volatile long failedPulses;

    /** The pin is the external watchdog's, and changes level at each kick. */
    public WatchdogTask(
            TaskContext task,
            Dictionary dictionary,
            Watchdog watchdog,
            Optional<OutputPin> external,
            Worker worker,
            PowerOnReport report,
            Runnable restart) {
        this.task = task;
        this.watchdog = watchdog;
        this.external = external;
        this.worker = worker;
        this.report = report;
        this.restart = restart;
        restarting = task.timer();
        dictionary.count("watchdog.kicks", "Kicks given since this start", watchdog::kicks);
        dictionary.count("watchdog.failed_pulses", "Pulses that the external watchdog did not get", () -> failedPulses);
        dictionary.command(
                "obc restart", List.of(), "Ends the program in order, for its supervisor to start it again", values -> {
                    restarting.start(FAREWELL_NANOS);
                    return "restarting";
                });
        dictionary.command(
                "obc power-cycle",
                List.of(),
                "Stops the external watchdog's pulses, so that it cuts the power",
                values -> {
                    if (external.isEmpty()) {
                        throw new CommandRefusal("no external watchdog is configured");
                    }
                    starving = true;
                    return "the power goes when the external watchdog times out";
                });
        dictionary.hazardous("obc restart", "obc power-cycle");
    }

    @Override
    public void step() {
        if (watchdog.kickIfAllReported() && external.isPresent() && !starving && worker.idle()) {
            worker.start(pulse);
        }
        report.step(task.nanos());
        if (restarting.expired()) {
            restarting.cancel();
            restart.run();
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // Only the worker writes the count.
    private void pulse() {
        try {
            level = !level;
            external.orElseThrow().set(level);
        } catch (IOException e) {
            failedPulses++;
        }
    }
}
