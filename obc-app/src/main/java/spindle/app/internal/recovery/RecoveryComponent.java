package spindle.app.internal.recovery;

import spindle.app.Extension;
import spindle.app.Obc;
import spindle.app.internal.platform.Schedule;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.Measurements;
import spindle.app.internal.state.Starts;

/** Keeps the loads off after a boot loop. */
public final class RecoveryComponent implements Extension {
    @Override
    public void install(Obc obc) {
        Services services = obc.require(Services.class);

        services.scheduler()
                .add(
                        Schedule.RECOVERY,
                        task -> new RecoveryTask(
                                task, services, obc.require(Starts.class), obc.require(Measurements.class)::supplyV));
    }
}
