package spindle.app.internal.host;

import java.io.PrintStream;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import spindle.app.internal.platform.TelemetryTap;
import spindle.telemetry.internal.Event;

/** Prints events from a thread of its own, since a pipe that nobody reads would stop the flight thread. */
public final class EventLog implements TelemetryTap {
    private final BlockingQueue<Event> queue = new ArrayBlockingQueue<>(256);
    private final AtomicLong dropped = new AtomicLong();

    public EventLog(PrintStream out) {
        Thread thread = new Thread(() -> print(out), "event log");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void event(Event event) {
        if (!queue.offer(event)) {
            dropped.incrementAndGet();
        }
    }

    private void print(PrintStream out) {
        try {
            while (true) {
                out.println(queue.take().line());
                if (queue.isEmpty() && dropped.get() > 0) {
                    out.println(dropped.getAndSet(0) + " events were not printed, because this log was blocked");
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
