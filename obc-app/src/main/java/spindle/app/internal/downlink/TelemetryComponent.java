package spindle.app.internal.downlink;

import spindle.app.Extension;
import spindle.app.Obc;
import spindle.app.internal.platform.Schedule;
import spindle.app.internal.platform.Services;
import spindle.app.internal.runtime.Calendar;

/** Reads the channels into health records, whole-orbit records and the faster groups. */
public final class TelemetryComponent implements Extension {
    @Override
    public void install(Obc obc) {
        Services services = obc.require(Services.class);

        Outbox outbox = obc.require(Outbox.class);
        Calendar calendar = obc.require(Calendar.class);
        TelemetryTask telemetry =
                services.scheduler().add(Schedule.TELEMETRY, task -> new TelemetryTask(services, calendar, outbox));
        services.scheduler().add(Schedule.GROUPS, task -> new GroupTask(task, services, calendar, outbox));
        services.hooks().preflight.add(telemetry::resetExtremes);
    }
}
