package spindle.board.internal;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A worker on a daemon thread of its own, which starts with the first job. Handing it a job allocates nothing. */
public final class ThreadWorker implements Worker, AutoCloseable {
    private final Thread thread;
    private volatile @Nullable Runnable job;
    private volatile boolean closed;
    private boolean started;

    public ThreadWorker(String name) {
        thread = new Thread(this::serve, name);
        thread.setDaemon(true);
    }

    @Override
    public boolean idle() {
        return job == null;
    }

    @Override
    public void start(Runnable next) {
        if (!idle()) {
            throw new IllegalStateException(thread.getName() + " is still busy");
        }
        job = next;
        if (!started) {
            started = true;
            thread.start();
        }
        LockSupport.unpark(thread);
    }

    /** Ends the thread, giving a job in progress a second to finish. */
    @Override
    public void close() {
        closed = true;
        LockSupport.unpark(thread);
        try {
            thread.join(1000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void serve() {
        while (true) {
            boolean last = closed;
            Runnable next = job;
            if (next != null) {
                run(next);
            } else if (last) {
                return;
            } else {
                LockSupport.park(this);
            }
        }
    }

    private void run(Runnable next) {
        try {
            next.run();
        } catch (RuntimeException | Error e) {
            // A bug in one job must not take the device away from all later jobs.
            thread.getUncaughtExceptionHandler().uncaughtException(thread, e);
        } finally {
            job = null;
        }
    }
}
