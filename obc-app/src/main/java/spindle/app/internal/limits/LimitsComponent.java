package spindle.app.internal.limits;

import spindle.app.Extension;
import spindle.app.Obc;
import spindle.app.internal.dispatch.Dispatcher;
import spindle.app.internal.platform.Schedule;
import spindle.app.internal.platform.Services;

/** Holds channels against their limits. */
public final class LimitsComponent implements Extension {
    @Override
    public void install(Obc obc) {
        Services services = obc.require(Services.class);
        services.scheduler().add(Schedule.LIMITS, task -> new LimitTask(task, services, obc.require(Dispatcher.class)));
    }
}
