package spindle.scheduler;

import java.time.Duration;

/**
 * When a task runs.
 *
 * @param name unique within a scheduler
 * @param priority of the tasks that are ready, the highest runs first; equals run in the order they were added
 * @param period the time between releases; messages and timers wake the task in between
 * @param phase the delay of the first release after the scheduler starts, which orders the tasks within a cycle
 */
public record TaskSpec(String name, int priority, Duration period, Duration phase) {
    public TaskSpec {
        if (name.isBlank()) {
            throw new IllegalArgumentException("a task needs a name");
        }
        if (period.isNegative() || period.isZero() || phase.isNegative()) {
            throw new IllegalArgumentException(
                    "task " + name + " needs a period above zero and a phase of zero or more");
        }
    }
}
