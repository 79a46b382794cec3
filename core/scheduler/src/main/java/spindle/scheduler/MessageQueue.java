package spindle.scheduler;

import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** A bounded first-in, first-out queue. Any thread may offer; each message wakes the task that owns the queue. */
public final class MessageQueue<T> {
    /** Which message is lost when the queue is full. */
    public enum WhenFull {
        DROP_NEWEST,
        DROP_OLDEST
    }

    private final TaskContext owner;
    private final int capacity;
    private final WhenFull whenFull;
    private final ArrayDeque<T> messages;
    private int highWater;
    private long dropped;

    MessageQueue(TaskContext owner, int capacity, WhenFull whenFull) {
        if (capacity < 1) {
            throw new IllegalArgumentException("a queue of task " + owner.name() + " needs room for a message");
        }
        this.owner = owner;
        this.capacity = capacity;
        this.whenFull = whenFull;
        this.messages = new ArrayDeque<>(capacity);
    }

    /** Adds a message without waiting, and returns false if it was the one dropped. */
    public boolean offer(T message) {
        synchronized (this) {
            if (messages.size() == capacity) {
                dropped++;
                if (whenFull == WhenFull.DROP_NEWEST) {
                    return false;
                }
                messages.removeFirst();
            }
            messages.addLast(message);
            highWater = Math.max(highWater, messages.size());
        }
        owner.wake();
        return true;
    }

    /** Takes the oldest message, or returns null if there is none. */
    public synchronized @Nullable T poll() {
        return messages.pollFirst();
    }

    /** Returns whether no message waits. */
    public synchronized boolean isEmpty() {
        return messages.isEmpty();
    }

    synchronized int highWater() {
        return highWater;
    }

    synchronized long dropped() {
        return dropped;
    }
}
