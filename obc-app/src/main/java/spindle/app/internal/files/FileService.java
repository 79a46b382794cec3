package spindle.app.internal.files;

import java.util.function.Consumer;
import spindle.app.DataFiles;
import spindle.app.Result;
import spindle.app.internal.port.FileFolder;
import spindle.app.internal.runtime.Components;
import spindle.link.internal.FileChunk;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.CommandType;

/** The files folder, as other components use it. */
record FileService(FileTask task, Components components) implements FileFolder, DataFiles {
    private static final int LONGEST_READ = 1 << 20;

    @Override
    public <T> void begin(Work<T> work, CommandType.Ending onFailure, Consumer<T> result) throws CommandRefusal {
        task.begin(work::on, onFailure, result);
    }

    @Override
    public <T> void then(Work<T> work, CommandType.Ending onFailure, Consumer<T> result) {
        task.then(work::on, onFailure, result);
    }

    @Override
    public void receive(FileChunk chunk) {
        task.receiver().offer(chunk);
    }

    @Override
    public void write(String name, byte[] content, Consumer<Result<Long>> then) {
        byte[] copy = content.clone();
        submit(name, store -> store.write(name, copy), then);
    }

    @Override
    public void append(String name, byte[] content, Consumer<Result<Long>> then) {
        byte[] copy = content.clone();
        submit(name, store -> store.append(name, copy), then);
    }

    @Override
    public void read(String name, Consumer<Result<byte[]>> then) {
        submit(name, store -> store.read(name, LONGEST_READ), then);
    }

    @Override
    public void delete(String name, Consumer<Result<String>> then) {
        submit(name, store -> store.delete(name), then);
    }

    private <T> void submit(String name, FileTask.Work<T> work, Consumer<Result<T>> then) {
        Consumer<Result<T>> tell =
                result -> components.guarded("a listener of file " + name, () -> then.accept(result));
        try {
            FileFolder.checked(name);
            task.begin(work, (done, why) -> tell.accept(Result.failure(why)), value -> tell.accept(Result.of(value)));
        } catch (CommandRefusal e) {
            tell.accept(Result.failure(String.valueOf(e.getMessage())));
        }
    }
}
