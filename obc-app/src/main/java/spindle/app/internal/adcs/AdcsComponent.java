package spindle.app.internal.adcs;

import spindle.app.Extension;
import spindle.app.Obc;
import spindle.app.internal.platform.Platform;
import spindle.app.internal.platform.Schedule;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.Actuators;
import spindle.app.internal.port.AttitudeControl;
import spindle.app.internal.port.CoilDrive;
import spindle.app.internal.port.FerroDrive;
import spindle.app.internal.port.FileFolder;
import spindle.app.internal.port.Measurements;
import spindle.app.internal.port.Wheels;
import spindle.app.internal.runtime.Calendar;

/** Estimates the attitude, and runs the mode's control. It provides {@link AttitudeControl}. */
public final class AdcsComponent implements Extension {
    @Override
    public void install(Obc obc) {
        Services services = obc.require(Services.class);

        Measurements measurements = obc.require(Measurements.class);
        References references = new References(
                services,
                obc.require(Calendar.class),
                obc.clock(),
                obc.require(Platform.class).worker("references"));
        Autopilot autopilot = new Autopilot(services, measurements, references);
        Actuators actuators = new ActuatorSet(
                services::config,
                obc.require(Wheels.class).wheels(),
                obc.require(CoilDrive.class),
                obc.require(FerroDrive.class),
                autopilot,
                obc.clock());
        obc.provide(
                AttitudeControl.class,
                services.scheduler()
                        .add(
                                Schedule.ADCS,
                                task -> new AdcsTask(
                                        services, measurements, actuators, autopilot, obc.require(FileFolder.class))));
    }
}
