package spindle.app.internal.platform;

import java.time.Duration;
import spindle.scheduler.TaskSpec;

/** Each task's priority, period and phase. The phases order a 100 ms cycle: devices, modes, ADCS, wheels. */
public final class Schedule {
    // First, so that after a pause nothing drives before the other computers have been listened for.
    public static final TaskSpec COORDINATION = spec("coordination", 96, 20, 0);
    public static final TaskSpec CAN = spec("can", 95, 10, 0);
    public static final TaskSpec FERROFLUID = spec("ferrofluid", 90, 200, 0);
    public static final TaskSpec DEVICES = spec("devices", 70, 100, 0);
    public static final TaskSpec ADCS = spec("adcs", 60, 100, 20);
    public static final TaskSpec SPACECRAFT = spec("spacecraft", 56, 200, 10);
    public static final TaskSpec DEPLOYMENT = spec("deployment", 54, 200, 10);
    public static final TaskSpec PAYLOAD = spec("payload", 50, 200, 10);
    // Its period bounds how long the key outlasts the transmitter's permit.
    public static final TaskSpec RADIO = spec("radio", 45, 50, 15);
    public static final TaskSpec WATCHDOG = spec("watchdog", 40, 500, 0);
    public static final TaskSpec RECOVERY = spec("recovery", 35, 1000, 0);
    public static final TaskSpec TELEMETRY = spec("telemetry", 30, 4000, 4000);
    public static final TaskSpec GROUPS = spec("groups", 29, 1000, 1000);
    public static final TaskSpec LIMITS = spec("limits", 28, 1000, 1000);
    public static final TaskSpec SEQUENCES = spec("sequences", 27, 1000, 0);
    public static final TaskSpec STORAGE = spec("storage", 25, 1000, 0);
    public static final TaskSpec DOWNLINK = spec("downlink", 20, 1000, 0);
    public static final TaskSpec FILES = spec("files", 18, 1000, 0);
    public static final TaskSpec CONSOLE = spec("console", 15, 200, 0);
    public static final TaskSpec UPDATE = spec("update", 12, 1000, 600);
    // Last, so that a flood of commands can only take time that nothing else wants.
    public static final TaskSpec COMMAND = spec("command", 10, 1000, 0);

    private Schedule() {}

    public static TaskSpec wheels(Duration period) {
        return new TaskSpec("wheels", 80, period, Duration.ofMillis(25));
    }

    public static TaskSpec user(String name, Duration period) {
        return new TaskSpec(name, 32, period, Duration.ZERO);
    }

    private static TaskSpec spec(String name, int priority, long periodMillis, long phaseMillis) {
        return new TaskSpec(name, priority, Duration.ofMillis(periodMillis), Duration.ofMillis(phaseMillis));
    }
}
