package spindle.app.internal.runtime;

import java.time.Duration;
import java.util.function.BiFunction;
import spindle.app.internal.dispatch.Dispatcher;
import spindle.app.internal.state.Store;
import spindle.scheduler.MonotonicClock;
import spindle.scheduler.Scheduler;
import spindle.scheduler.TaskSpec;
import spindle.telemetry.internal.Dictionary;

/**
 * The parts of the flight program that exist before any component does.
 *
 * @param userTask gives a task of {@link spindle.app.Obc#task} its place in the schedule
 */
public record Core(
        Scheduler scheduler,
        MonotonicClock clock,
        Dictionary dictionary,
        Dispatcher dispatcher,
        Store store,
        Permits permits,
        Hooks hooks,
        Peripherals peripherals,
        UserValues values,
        BiFunction<String, Duration, TaskSpec> userTask) {}
