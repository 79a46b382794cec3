package spindle.app.internal.update;

import java.util.Optional;
import spindle.app.Extension;
import spindle.app.Obc;
import spindle.app.internal.platform.Platform;
import spindle.app.internal.platform.Schedule;
import spindle.app.internal.platform.Services;

/** Takes a new flight jar on trial, and confirms it or gives it up. */
public final class UpdateComponent implements Extension {
    @Override
    public void install(Obc obc) {
        Services services = obc.require(Services.class);
        Platform platform = obc.require(Platform.class);
        // With no state folder, as in a simulation, it declares the same and refuses every command.
        Optional<UpdateFolder> folder = platform.stateFolder()
                .filter(path -> System.getProperty(Boot.RUNNING) != null)
                .map(UpdateFolder::new);
        services.scheduler()
                .add(
                        Schedule.UPDATE,
                        task -> new UpdateTask(
                                task,
                                services.scheduler(),
                                services,
                                folder,
                                platform.worker("update"),
                                platform::restart));
    }
}
