package spindle.app.internal.ferrofluid;

import spindle.app.Extension;
import spindle.app.Obc;
import spindle.app.internal.platform.Devices;
import spindle.app.internal.platform.Platform;
import spindle.app.internal.platform.Schedule;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.FerroDrive;

/** Switches the ferrofluid wheel's phases. It provides {@link FerroDrive}. */
public final class FerrofluidComponent implements Extension {
    @Override
    public void install(Obc obc) {
        Services services = obc.require(Services.class);
        Platform platform = obc.require(Platform.class);

        FerroTask phases = services.scheduler()
                .add(
                        Schedule.FERROFLUID,
                        task -> new FerroTask(
                                task,
                                services.dictionary(),
                                obc.require(Devices.class).ferrofluid(),
                                platform.worker("ferrofluid")));
        services.hooks().exit.add(phases::offForGood);
        obc.provide(FerroDrive.class, phases);
    }
}
