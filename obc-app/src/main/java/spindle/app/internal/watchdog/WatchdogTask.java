package spindle.app.internal.watchdog;

import java.util.List;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.scheduler.Timer;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.Dictionary;
import spindle.watchdog.internal.Watchdog;

/** Kicks both watchdogs while every task has reported, and provokes either when the ground asks. */
final class WatchdogTask implements Task {

    // Time for a command's answer to leave.
    private static final long FAREWELL_NANOS = 1_500_000_000;

    private final TaskContext task;
    private final Watchdog watchdog;
    private final ExternalWatchdog external;
    private final PowerOnReport report;
    private final Runnable restart;
    private final Timer restarting;

    private boolean starving;
    private boolean restartOrdered;

    WatchdogTask(
            TaskContext task,
            Dictionary dictionary,
            Watchdog watchdog,
            ExternalWatchdog external,
            PowerOnReport report,
            Runnable restart,
            Runnable beforePowerCycle) {
        this.task = task;
        this.watchdog = watchdog;
        this.external = external;

        this.report = report;
        this.restart = restart;
        restarting = task.timer();
        dictionary.count("watchdog.kicks", "Times that the watchdog was fed since the last boot", watchdog::kicks);
        dictionary.count("watchdog.failed_pulses", "Pulses that the external watchdog did not get", external::failures);
        dictionary.flag("watchdog.power_cycle_due", "Whether `obc power-cycle` has stopped the pulses", () -> starving);
        dictionary.command(
                "obc restart",
                List.of(),
                "Shuts the flight software down cleanly, so that its supervisor restarts it",
                values -> {
                    if (!restartOrdered) {
                        restartOrdered = true;
                        restarting.start(FAREWELL_NANOS);
                    }
                    return "restarting";
                });
        dictionary.command(
                "obc power-cycle",
                List.of(),
                "Stops the external watchdog's pulses, so that it cuts the power",
                values -> {
                    if (!external.fitted()) {
                        throw new CommandRefusal("no external watchdog is configured");
                    }
                    starving = true;
                    beforePowerCycle.run();
                    return "the power will be cut when the external watchdog times out";
                });
        dictionary.hazardous("obc restart", "obc power-cycle");
    }

    @Override
    public void step() {
        if (watchdog.kickIfAllReported() && !starving) {
            external.pulse();
        }
        report.step(task.nanos());
        if (restarting.expired()) {
            restarting.cancel();
            restart.run();
        }
    }
}
