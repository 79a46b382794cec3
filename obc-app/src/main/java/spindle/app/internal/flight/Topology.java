package spindle.app.internal.flight;

import java.util.List;
import spindle.app.Extension;
import spindle.app.internal.adcs.AdcsComponent;
import spindle.app.internal.can.CanComponent;
import spindle.app.internal.command.CommandComponent;
import spindle.app.internal.console.ConsoleComponent;
import spindle.app.internal.deployment.DeploymentComponent;
import spindle.app.internal.devices.DevicesComponent;
import spindle.app.internal.downlink.DownlinkComponent;
import spindle.app.internal.downlink.TelemetryComponent;
import spindle.app.internal.ferrofluid.FerrofluidComponent;
import spindle.app.internal.files.FilesComponent;
import spindle.app.internal.limits.LimitsComponent;
import spindle.app.internal.mqtt.MqttComponent;
import spindle.app.internal.parameters.ParametersComponent;
import spindle.app.internal.payload.PayloadComponent;
import spindle.app.internal.platform.Schedule;
import spindle.app.internal.radio.RadioComponent;
import spindle.app.internal.recovery.RecoveryComponent;
import spindle.app.internal.sequence.SequencesComponent;
import spindle.app.internal.spacecraft.SpacecraftComponent;
import spindle.app.internal.update.UpdateComponent;
import spindle.app.internal.watchdog.WatchdogComponent;
import spindle.app.internal.wheels.WheelsComponent;

/**
 * The built-in components. Each comes after those whose services it requires, and the users' extensions follow them all.
 * {@link Schedule} gives the order in which their tasks run.
 */
final class Topology {
    private Topology() {}

    static List<Extension> components() {
        return List.of(
                // What the others report to.
                new DownlinkComponent(),
                new ParametersComponent(),
                new FilesComponent(),
                // From the devices to the attitude.
                new WheelsComponent(),
                new FerrofluidComponent(),
                new DevicesComponent(),
                new AdcsComponent(),
                // What decides which of them may run.
                new SpacecraftComponent(),
                new DeploymentComponent(),
                new RecoveryComponent(),
                new PayloadComponent(),
                // What operators use.
                new TelemetryComponent(),
                new LimitsComponent(),
                new SequencesComponent(),
                new ConsoleComponent(),
                new CommandComponent(),
                // The links.
                new CanComponent(),
                new MqttComponent(),
                new RadioComponent(),
                // What looks after the program itself.
                new WatchdogComponent(),
                new UpdateComponent());
    }
}
