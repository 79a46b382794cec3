package spindle.app.internal.console;

import spindle.app.Extension;
import spindle.app.Obc;
import spindle.app.internal.dispatch.Dispatcher;
import spindle.app.internal.platform.Platform;
import spindle.app.internal.platform.Schedule;
import spindle.app.internal.platform.Services;
import spindle.app.internal.runtime.Supervision;

/** Runs the lines typed at the console. */
public final class ConsoleComponent implements Extension {
    @Override
    public void install(Obc obc) {
        Services services = obc.require(Services.class);
        services.scheduler().add(Schedule.CONSOLE, task -> {
            obc.require(Supervision.class).onlyReport(task);
            return new ConsoleTask(
                    task,
                    services.dictionary(),
                    obc.require(Dispatcher.class),
                    obc.require(Platform.class).terminal());
        });
    }
}
