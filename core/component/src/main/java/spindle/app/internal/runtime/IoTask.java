package spindle.app.internal.runtime;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import spindle.app.Device;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.scheduler.Timer;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;

/** Serves the components' lines and devices: hands their jobs to workers, and their results back. */
final class IoTask implements Task {
    static final Duration PERIOD = Duration.ofMillis(100);
    private static final long POLL_NANOS = 2_000_000;

    private final TaskContext task;
    private final Components components;
    private final Timer poll;
    private final List<Runnable> lines = new ArrayList<>();
    private final List<DeviceQueue<?>> queues = new ArrayList<>();
    private final Map<String, String> owners = new HashMap<>();
    private final EventType failed;
    private final EventType recovered;

    IoTask(TaskContext task, Components components) {
        this.task = task;
        this.components = components;
        poll = task.timer();
        Dictionary dictionary = components.core.dictionary();
        failed = dictionary.event(
                "device.failed", Severity.ERROR, "A component's line or device does not work", "device", "reason");
        recovered = dictionary.event(
                "device.recovered", Severity.INFO, "A component's line or device works again", "device");
    }

    /** Adds what is run in each period. */
    void add(Runnable line) {
        lines.add(line);
    }

    /** The place says where the device is. No two may have the same. */
    <D> Device<D> queue(String name, String place, D device, BooleanSupplier enabled) {
        String owner = owners.putIfAbsent(place, name);
        if (owner != null) {
            throw new IllegalArgumentException(name + " names " + place + ", which is also used by " + owner);
        }
        DeviceQueue<D> queue =
                new DeviceQueue<>(device, components.core.peripherals().worker(name), new DeviceQueue.Listener() {
                    @Override
                    public void queued() {
                        task.wake();
                    }

                    @Override
                    public void changed(Optional<String> failure) {
                        failure.ifPresentOrElse(reason -> failed.raise(name, reason), () -> recovered.raise(name));
                    }

                    @Override
                    public void deliver(Runnable result) {
                        if (enabled.getAsBoolean()) {
                            components.guarded("a listener of device " + name, result);
                        }
                    }
                });
        queues.add(queue);
        components
                .core
                .dictionary()
                .count("device." + name + ".failures", "Jobs that have failed since the last boot", queue::failures);
        return queue;
    }

    @Override
    public void step() {
        if (task.periodDue()) {
            lines.forEach(Runnable::run);
        }
        boolean waiting = false;
        for (DeviceQueue<?> queue : queues) {
            waiting |= queue.step(task.nanos());
        }
        if (waiting) {
            poll.start(POLL_NANOS);
        }
    }
}
