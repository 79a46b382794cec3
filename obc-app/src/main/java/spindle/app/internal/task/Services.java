package spindle.app.internal.task;

import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.state.Parameters;
import spindle.app.internal.state.Store;
import spindle.app.internal.survival.Permits;
import spindle.telemetry.internal.Dictionary;

/** What nearly every task needs. */
public record Services(Dictionary dictionary, Parameters parameters, Store store, Permits permits) {
    /** Returns the settings in force now. */
    public FlightConfig config() {
        return parameters.config();
    }
}
