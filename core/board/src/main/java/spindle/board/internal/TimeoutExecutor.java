package spindle.board.internal;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Makes calls on a thread of its own and waits only so long for each, so that a device that hangs merely fails. */
public final class TimeoutExecutor {
    private final String name;
    private final Duration patience;
    private final ExecutorService thread;
    private Future<?> last = CompletableFuture.completedFuture(null);

    /** The name is the device's, for messages. */
    public TimeoutExecutor(String name, Duration patience) {
        this.name = name;
        this.patience = patience;
        thread = Executors.newSingleThreadExecutor(job -> {
            Thread daemon = new Thread(job, name);
            daemon.setDaemon(true);
            return daemon;
        });
    }

    /** While a call that was given up on still hangs, no other starts, so none can overtake it. */
    public synchronized <T> T call(Callable<T> call) throws IOException {
        if (!last.isDone()) {
            throw new IOException(name + " does not answer");
        }
        Future<T> result = thread.submit(call);
        last = result;
        try {
            return result.get(patience.toNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException e) {
            throw new IOException(String.valueOf(e.getCause()), e);
        } catch (TimeoutException e) {
            throw new IOException(name + " does not answer", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }
}
