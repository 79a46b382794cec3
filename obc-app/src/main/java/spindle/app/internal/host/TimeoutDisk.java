package spindle.app.internal.host;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import spindle.app.internal.state.Store;
import spindle.board.internal.TimeoutExecutor;
import spindle.storage.internal.Disk;

/** A disk whose calls fail when it hangs, so that not even start-up waits on it for long. */
public final class TimeoutDisk implements Disk {
    private final Disk disk;
    private final TimeoutExecutor executor;

    public TimeoutDisk(Disk disk, Duration patience) {
        this.disk = disk;
        executor = new TimeoutExecutor("the disk", patience);
    }

    @Override
    public Optional<byte[]> read(String name, int limit) throws IOException {
        return executor.call(() -> disk.read(name, limit));
    }

    @Override
    public void write(String name, byte[] content) throws IOException {
        run(() -> disk.write(name, content));
    }

    @Override
    public void rename(String from, String to) throws IOException {
        run(() -> disk.rename(from, to));
    }

    @Override
    public void append(String name, byte[] content) throws IOException {
        run(() -> disk.append(name, content));
    }

    @Override
    public void delete(String name) throws IOException {
        run(() -> disk.delete(name));
    }

    @Override
    public Map<String, Long> sizes() throws IOException {
        return executor.call(disk::sizes);
    }

    private void run(Store.Work work) throws IOException {
        executor.call(() -> {
            work.run();
            return true;
        });
    }
}
