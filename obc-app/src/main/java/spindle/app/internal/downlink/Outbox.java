package spindle.app.internal.downlink;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import spindle.link.internal.Ack;
import spindle.link.internal.Topic;
import spindle.scheduler.MessageQueue;
import spindle.scheduler.TaskContext;
import spindle.telemetry.internal.Event;
import spindle.telemetry.internal.Sample;
import spindle.telemetry.internal.SpacePackets;

/** Where tasks leave what is to go down. It is the downlink task's queue, and drops its oldest when full. */
public final class Outbox {
    record Live(Topic topic, SpacePackets.Kind kind, Sample sample) {}

    record WholeOrbit(Sample sample) {}

    record Form(Topic topic, Map<String, @Nullable Object> json) {}

    record Binary(Topic topic, ByteBuffer content) {}

    private static final int CAPACITY = 256;
    private static final int LAST_EVENTS = 10;

    private final Deque<Event> last = new ArrayDeque<>();

    private final List<Object> early = new ArrayList<>();
    private @Nullable MessageQueue<Object> queue;

    public void event(Event event) {
        synchronized (last) {
            if (last.size() == LAST_EVENTS) {
                last.removeFirst();
            }
            if (!event.name().equals("obc.before_crash")) {
                last.add(event);
            }
        }
        put(event);
    }

    /** Returns the last few events, each as a line. Any thread may call this. */
    public List<String> lastEvents() {
        synchronized (last) {
            return last.stream().map(Event::line).toList();
        }
    }

    public void json(Topic topic, Map<String, @Nullable Object> json) {
        put(new Form(topic, json));
    }

    void binary(Topic topic, byte[] content) {
        put(new Binary(topic, ByteBuffer.wrap(content)));
    }

    public void ack(Ack ack) {
        put(ack);
    }

    void live(Topic topic, SpacePackets.Kind kind, Sample sample) {
        put(new Live(topic, kind, sample));
    }

    void wholeOrbit(Sample sample) {
        put(new WholeOrbit(sample));
    }

    MessageQueue<Object> open(TaskContext downlink) {
        queue = downlink.queue(CAPACITY, MessageQueue.WhenFull.DROP_OLDEST);
        early.forEach(queue::offer);
        early.clear();
        return queue;
    }

    private void put(Object item) {
        if (queue == null) {
            early.add(item);
        } else {
            queue.offer(item);
        }
    }
}
