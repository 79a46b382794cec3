package spindle.app.internal.files;

import spindle.app.DataFiles;
import spindle.app.Extension;
import spindle.app.Obc;
import spindle.app.internal.platform.Platform;
import spindle.app.internal.platform.Schedule;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.Downlink;
import spindle.app.internal.port.FileFolder;
import spindle.app.internal.runtime.Components;

/** Keeps the folder that the ground puts files into and gets them from. It provides {@link FileFolder} and {@link DataFiles}. */
public final class FilesComponent implements Extension {
    @Override
    public void install(Obc obc) {
        Services services = obc.require(Services.class);
        Platform platform = obc.require(Platform.class);

        Downlink downlink = obc.require(Downlink.class);
        FileTask files = services.scheduler()
                .add(
                        Schedule.FILES,
                        task -> new FileTask(task, services, platform.files(), platform.worker("files"), downlink));
        FileService service = new FileService(files, obc.require(Components.class));
        obc.provide(FileFolder.class, service);
        obc.provide(DataFiles.class, service);
    }
}
