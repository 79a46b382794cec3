package spindle.wheel.internal.flight;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import spindle.board.internal.Worker;

/** A bus's worker, which any thread may give a job, and which can be closed with a last one. */
final class BusWorker {
    private static final long PATIENCE_MILLIS = 1200;

    private final Worker worker;
    private final ReentrantLock link = new ReentrantLock();
    private final CountDownLatch finished = new CountDownLatch(1);
    private final Runnable runUnlessClosed = this::runUnlessClosed;
    private Runnable job = () -> {};
    private volatile boolean closed;
    private boolean inLastJob;

    BusWorker(Worker worker) {
        this.worker = worker;
    }

    /** A closed worker is never idle, so the results of a job that was cut short are not taken. */
    boolean idle() {
        return worker.idle() && !closed;
    }

    /** Starts a job if the worker is idle, and returns whether it did. */
    synchronized boolean tryStart(Runnable next) {
        boolean idle = idle();
        if (idle) {
            job = next;
            worker.start(runUnlessClosed);
        }
        return idle;
    }

    /** Tells the job that asks whether it must give way to the last one. */
    boolean cancelled() {
        return closed && !inLastJob;
    }

    /** Runs a last job once the one in progress has given way. It gives up on a worker that hangs. */
    void closeWith(Runnable last) {
        boolean first;
        synchronized (this) {
            first = !closed;
            closed = true;
        }
        try {
            if (first && !worker.idle()) {
                runLast(last);
                return;
            }
            if (first) {
                worker.start(() -> runLast(last));
            }
            boolean unused = finished.await(PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException toldToGiveUp) {
            // The program is ending, and the next start makes the wheels hold.
        }
    }

    private void runUnlessClosed() {
        link.lock();
        try {
            if (!closed) {
                job.run();
            }
        } finally {
            link.unlock();
        }
    }

    private void runLast(Runnable last) {
        try {
            if (link.tryLock(PATIENCE_MILLIS, TimeUnit.MILLISECONDS)) {
                try {
                    inLastJob = true;
                    last.run();
                } finally {
                    link.unlock();
                }
            }
        } catch (InterruptedException toldToGiveUp) {
            // The program is ending, and the next start makes the wheels hold.
        } finally {
            finished.countDown();
        }
    }
}
