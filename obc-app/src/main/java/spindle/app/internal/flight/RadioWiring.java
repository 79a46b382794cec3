package spindle.app.internal.flight;

import java.util.Optional;
import spindle.app.internal.radio.RadioTask;
import spindle.app.internal.survival.SpacecraftTask;
import spindle.app.internal.task.CommandTask;
import spindle.app.internal.task.Services;
import spindle.board.OutputPin;
import spindle.scheduler.Scheduler;

/** Puts the radio's task between the platform's devices, the spacecraft's mode and the commands. */
final class RadioWiring {
    private RadioWiring() {}

    /** Adds the task, if a radio is configured. */
    static Optional<RadioTask> add(
            Scheduler scheduler,
            Services services,
            Platform platform,
            SpacecraftTask spacecraft,
            CommandTask commands) {
        return services.config().radio().map(config -> {
            OutputPin key = config.key().map(platform::output).orElse(on -> {});
            RadioTask.Devices devices = new RadioTask.Devices(platform.modem(), key, platform::worker);
            return scheduler.add(
                    Rates.RADIO,
                    task -> new RadioTask(
                            task, services, devices, spacecraft::state, spacecraft::frameSent, commands::receive));
        });
    }
}
