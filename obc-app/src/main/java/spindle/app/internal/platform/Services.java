package spindle.app.internal.platform;

import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.config.Parameters;
import spindle.app.internal.runtime.Hooks;
import spindle.app.internal.runtime.Permits;
import spindle.app.internal.state.Store;
import spindle.scheduler.Scheduler;
import spindle.telemetry.internal.Dictionary;

/** What nearly every built-in task needs. */
public record Services(
        Scheduler scheduler, Dictionary dictionary, Parameters parameters, Store store, Permits permits, Hooks hooks) {
    /** Returns the settings in force now. */
    public FlightConfig config() {
        return parameters.config();
    }
}
