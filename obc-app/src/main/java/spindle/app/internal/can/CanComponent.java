package spindle.app.internal.can;

import spindle.app.Extension;
import spindle.app.Obc;
import spindle.app.internal.platform.CanPort;
import spindle.app.internal.platform.Platform;
import spindle.app.internal.platform.Role;
import spindle.app.internal.platform.Schedule;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.CommandUplink;
import spindle.app.internal.port.ExperimentRecorder;

/** Takes what other units send on CAN, if a port is configured for it. */
public final class CanComponent implements Extension {
    @Override
    public void install(Obc obc) {
        Services services = obc.require(Services.class);
        Platform platform = obc.require(Platform.class);

        services.config().can().ifPresent(settings -> {
            CanPort port = services.scheduler()
                    .add(
                            Schedule.CAN,
                            task -> obc.require(Role.class)
                                    .can()
                                    .orElseGet(() -> new CanPort(platform.can(settings), platform.worker("can"))));
            port.declare(services.dictionary());
            CanUnits.declare(
                    port,
                    settings,
                    services.dictionary(),
                    obc.clock(),
                    obc.require(ExperimentRecorder.class)::record,
                    obc.require(CommandUplink.class).receiver());
        });
    }
}
