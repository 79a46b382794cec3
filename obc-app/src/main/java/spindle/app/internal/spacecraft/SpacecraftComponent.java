package spindle.app.internal.spacecraft;

import spindle.app.Extension;
import spindle.app.Obc;
import spindle.app.internal.platform.Schedule;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.Downlink;
import spindle.app.internal.port.Measurements;
import spindle.app.internal.port.SpacecraftMode;
import spindle.app.internal.state.Starts;

/** Runs the spacecraft's modes. It provides {@link SpacecraftMode}. */
public final class SpacecraftComponent implements Extension {
    @Override
    public void install(Obc obc) {
        Services services = obc.require(Services.class);

        Downlink downlink = obc.require(Downlink.class);
        SpacecraftTask spacecraft = services.scheduler()
                .add(
                        Schedule.SPACECRAFT,
                        task -> new SpacecraftTask(
                                task, services, obc.require(Measurements.class)::supplyV, obc.require(Starts.class)));
        services.hooks().heardGround.add(spacecraft::heardGround);
        services.hooks().preflight.add(spacecraft::prepareForLaunch);
        downlink.onAck(spacecraft::answered);
        if (services.config().radio().isEmpty()) {
            // With no radio, a health record stands for a frame.
            downlink.onHealthSent(spacecraft::frameSent);
        }
        obc.provide(SpacecraftMode.class, spacecraft);
    }
}
