package spindle.app.internal.sequence;

import spindle.app.Extension;
import spindle.app.Obc;
import spindle.app.internal.dispatch.Dispatcher;
import spindle.app.internal.platform.Role;
import spindle.app.internal.platform.Schedule;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.FileFolder;
import spindle.app.internal.runtime.Calendar;

/** Runs stored sequences of commands. */
public final class SequencesComponent implements Extension {
    @Override
    public void install(Obc obc) {
        Services services = obc.require(Services.class);

        SequenceTask sequences = services.scheduler()
                .add(
                        Schedule.SEQUENCES,
                        task -> new SequenceTask(
                                task,
                                services,
                                obc.require(Calendar.class),
                                obc.require(Dispatcher.class),
                                obc.require(FileFolder.class),
                                obc.require(Role.class).sure()));
        services.hooks().preflight.add(sequences::stopAll);
    }
}
