package spindle.app.internal.downlink;

import spindle.app.Extension;
import spindle.app.Obc;
import spindle.app.internal.platform.Platform;
import spindle.app.internal.platform.Schedule;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.Downlink;
import spindle.app.internal.port.FileFolder;

/** Stores telemetry and events, and feeds the links. It provides {@link Downlink}. */
public final class DownlinkComponent implements Extension {
    @Override
    public void install(Obc obc) {
        Services services = obc.require(Services.class);

        DownlinkTask downlink = services.scheduler()
                .add(
                        Schedule.DOWNLINK,
                        task -> new DownlinkTask(
                                task,
                                services,
                                obc.require(Outbox.class),
                                obc.require(Platform.class).tap()));
        obc.provide(Downlink.class, downlink);
        // These commands name every log, and write files, so they wait for the components that follow.
        services.hooks().installed.add(() -> downlink.declareLogCommands(obc.require(FileFolder.class)));
    }
}
