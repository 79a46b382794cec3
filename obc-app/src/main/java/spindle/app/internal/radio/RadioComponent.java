package spindle.app.internal.radio;

import spindle.app.Extension;
import spindle.app.Obc;
import spindle.app.internal.platform.Platform;
import spindle.app.internal.platform.Schedule;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.CommandUplink;
import spindle.app.internal.port.Downlink;
import spindle.app.internal.port.SpacecraftMode;
import spindle.board.OutputPin;

/** Sends frames and takes commands by radio, if one is configured. */
public final class RadioComponent implements Extension {
    @Override
    public void install(Obc obc) {
        Services services = obc.require(Services.class);
        Platform platform = obc.require(Platform.class);

        SpacecraftMode spacecraft = obc.require(SpacecraftMode.class);
        services.config().radio().ifPresent(config -> {
            OutputPin key = config.key().map(platform::output).orElse(on -> {});
            RadioTask.Devices devices = new RadioTask.Devices(platform.modem(), key, platform::worker);
            RadioTask radio = services.scheduler()
                    .add(
                            Schedule.RADIO,
                            task -> new RadioTask(
                                    task,
                                    services,
                                    devices,
                                    spacecraft::state,
                                    spacecraft::frameSent,
                                    obc.require(CommandUplink.class).receiver()));
            services.hooks().exit.add(radio::offForGood);
            services.hooks()
                    .inControl
                    .add(() -> obc.require(Downlink.class).connect("radio", radio.link(), () -> false));
        });
    }
}
