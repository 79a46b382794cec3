package spindle.app.internal.payload;

import spindle.app.Extension;
import spindle.app.Modes;
import spindle.app.Obc;
import spindle.app.internal.dispatch.Interpreter;
import spindle.app.internal.platform.Schedule;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.AttitudeControl;
import spindle.app.internal.port.Downlink;
import spindle.app.internal.port.ExperimentRecorder;
import spindle.app.internal.port.Measurements;
import spindle.app.internal.port.SpacecraftMode;
import spindle.app.internal.runtime.Calendar;
import spindle.app.internal.runtime.Components;

/** Runs the payload's modes, and keeps the experiment log. It provides {@link Modes} and {@link ExperimentRecorder}. */
public final class PayloadComponent implements Extension {
    @Override
    public void install(Obc obc) {
        Services services = obc.require(Services.class);

        ExperimentLog log = new ExperimentLog(services, obc.require(Calendar.class));
        obc.require(Downlink.class).serve(log.stored());
        UserModes modes = new UserModes(services, obc.require(SpacecraftMode.class), obc.require(Components.class));
        PayloadTask payload = services.scheduler()
                .add(
                        Schedule.PAYLOAD,
                        task -> new PayloadTask(
                                task,
                                services,
                                obc.require(Measurements.class),
                                obc.require(AttitudeControl.class),
                                log,
                                obc.require(Interpreter.class),
                                modes));
        services.hooks().preflight.add(payload::forget);
        services.hooks().preflight.add(log::releaseAll);
        obc.provide(Modes.class, modes);
        obc.provide(ExperimentRecorder.class, log::record);
    }
}
