package spindle.app.internal.host;

import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import spindle.app.internal.platform.Services;
import spindle.board.internal.chip.Chip;
import spindle.scheduler.Task;
import spindle.scheduler.TaskSpec;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;

/** Tells the ground why a real device gives invalid readings, and when it works again. */
final class ChipTask implements Task {
    static final TaskSpec SPEC = new TaskSpec("chips", 15, Duration.ofSeconds(1), Duration.ZERO);

    private final Services services;
    private final DriverDevices devices;
    private final Map<String, Supplier<String>> troubles = new LinkedHashMap<>();
    private final Set<String> failing = new HashSet<>();
    private final EventType failed;
    private final EventType recovered;

    ChipTask(Services services, Map<String, Chip> chips, DriverDevices devices) {
        this.services = services;
        this.devices = devices;
        devices.retune(services.config().devices(), true);
        Dictionary dictionary = services.dictionary();
        failed = dictionary.event("chip.failed", Severity.ERROR, "A real device does not work", "device", "reason");
        recovered = dictionary.event("chip.recovered", Severity.INFO, "A real device works again", "device");
        chips.forEach((name, chip) -> {
            troubles.put(name, chip::trouble);
            dictionary.count(
                    "chip." + name + ".failures", "Failures of the device since the last boot", chip::failures);
        });
        if (chips.containsKey("battery")) {
            dictionary.real(
                    "battery.current",
                    "A",
                    "Current through the shunt, positive from IN+ to IN-",
                    devices::batteryAmps);
        }
    }

    @Override
    public void step() {
        devices.retune(services.config().devices(), false);
        troubles.forEach((name, source) -> {
            String trouble = source.get();
            if (trouble.isEmpty() && failing.remove(name)) {
                recovered.raise(name);
            } else if (!trouble.isEmpty() && failing.add(name)) {
                failed.raise(name, trouble);
            }
        });
    }
}
