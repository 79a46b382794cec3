package spindle.app.internal.deployment;

import java.util.LinkedHashMap;
import java.util.Map;
import spindle.app.Extension;
import spindle.app.Obc;
import spindle.app.internal.config.DeploymentConfig;
import spindle.app.internal.platform.Platform;
import spindle.app.internal.platform.Role;
import spindle.app.internal.platform.Schedule;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.Measurements;
import spindle.board.internal.ReleaseBus;

/** Waits after release, burns the wires, and takes the commands that prepare for launch. */
public final class DeploymentComponent implements Extension {
    @Override
    public void install(Obc obc) {
        Services services = obc.require(Services.class);
        Platform platform = obc.require(Platform.class);

        Role role = obc.require(Role.class);
        DeploymentConfig config = services.config().deployment();
        GroundLines lines = new GroundLines(
                config.umbilical().map(platform::input),
                config.charger().map(platform::input),
                platform.worker("sense lines"));
        Map<String, ReleaseBus> buses = new LinkedHashMap<>();
        config.buses().keySet().forEach(name -> buses.put(name, platform.releaseBus(name)));
        DeploymentTask deployment = services.scheduler()
                .add(
                        Schedule.DEPLOYMENT,
                        task -> new DeploymentTask(
                                task,
                                services,
                                lines,
                                buses,
                                platform::worker,
                                obc.require(Measurements.class),
                                role.backupWait()));
        services.hooks().exit.add(deployment::burnOffForGood);
        services.hooks().heardGround.add(deployment::heardGround);
        Preflight.declare(services.dictionary(), deployment, services.hooks().preflight::run);
    }
}
