package spindle.app.internal.task;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import spindle.link.internal.Ack;
import spindle.scheduler.MessageQueue;
import spindle.scheduler.TaskContext;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.Sample;

/** Where tasks leave what is to go down. It is the downlink task's queue, and drops its oldest when full. */
public final class Outbox {
    record Health(Sample sample) {}

    record WholeOrbit(Sample sample) {}

    private static final int CAPACITY = 256;

    private @Nullable MessageQueue<Object> queue;

    public void event(Event event) {
        put(event);
    }

    public void ack(Ack ack) {
        put(ack);
    }

    void health(Sample sample) {
        put(new Health(sample));
    }

    void wholeOrbit(Sample sample) {
        put(new WholeOrbit(sample));
    }

    MessageQueue<Object> open(TaskContext downlink) {
        queue = downlink.queue(CAPACITY, MessageQueue.WhenFull.DROP_OLDEST);
        return queue;
    }

    private void put(Object item) {
        Objects.requireNonNull(queue, "the downlink task is added before any that sends")
                .offer(item);
    }
}
