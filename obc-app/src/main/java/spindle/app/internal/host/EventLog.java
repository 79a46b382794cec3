package spindle.app.internal.host;

import java.io.PrintStream;
import java.util.Locale;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import spindle.app.internal.task.TelemetryTap;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.Json;

/** Prints events from a thread of its own, since a pipe that nobody reads would stop the flight thread. */
public final class EventLog implements TelemetryTap {
    private final BlockingQueue<Event> queue = new ArrayBlockingQueue<>(256);
    private final AtomicLong dropped = new AtomicLong();

    public EventLog(PrintStream out) {
        Thread thread = new Thread(() -> print(out), "event log");
        thread.setDaemon(true);
        thread.start();
    }

    /** Returns an event as one line. Its data is JSON, so text in it cannot pass for another line. */
    public static String line(Event event) {
        return String.format(
                Locale.ROOT,
                "%d:%.3f %s %s %s",
                event.stamp().epoch(),
                event.stamp().seconds(),
                event.severity(),
                event.name(),
                Json.text(event.data()));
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
                out.println(line(queue.take()));
                if (queue.isEmpty() && dropped.get() > 0) {
                    out.println(dropped.getAndSet(0) + " events were not printed, because this log was blocked");
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
