package spindle.app.internal.task;

import spindle.scheduler.Task;
import spindle.telemetry.internal.Dictionary;
import spindle.watchdog.internal.Watchdog;

/** Kicks the watchdog while every task has reported. */
public final class WatchdogTask implements Task {
    private final Watchdog watchdog;

    public WatchdogTask(Dictionary dictionary, Watchdog watchdog) {
        this.watchdog = watchdog;
        dictionary.count("watchdog.kicks", "Kicks given since this start", watchdog::kicks);
    }

    @Override
    public void step() {
        watchdog.kickIfAllReported();
    }
}
