package spindle.app.internal.host;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import spindle.app.internal.state.Store;
import spindle.storage.internal.Disk;

/** A disk whose calls fail when it hangs, so that not even start-up waits on it for long. */
public final class ImpatientDisk implements Disk {
    private final Disk disk;
    private final Duration patience;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(job -> {
        Thread daemon = new Thread(job, "disk calls");
        daemon.setDaemon(true);
        return daemon;
    });
    private Future<?> last = CompletableFuture.completedFuture(null);

    public ImpatientDisk(Disk disk, Duration patience) {
        this.disk = disk;
        this.patience = patience;
    }

    @Override
    public Optional<byte[]> read(String name, int limit) throws IOException {
        return call(() -> disk.read(name, limit));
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
        return call(disk::sizes);
    }

    private void run(Store.Work work) throws IOException {
        call(() -> {
            work.run();
            return true;
        });
    }

    // While a call that was given up on still hangs, no other starts, so none can overtake it.
    private synchronized <T> T call(Callable<T> call) throws IOException {
        if (!last.isDone()) {
            throw new IOException("the disk does not answer");
        }
        Future<T> result = thread.submit(call);
        last = result;
        try {
            return result.get(patience.toNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException e) {
            throw new IOException(String.valueOf(e.getCause()), e);
        } catch (TimeoutException e) {
            throw new IOException("the disk does not answer", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }
}
