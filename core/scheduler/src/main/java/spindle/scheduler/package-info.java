/**
 * Cooperative tasks on one thread, with bounded queues and timers.
 *
 * <p>Start at {@link spindle.scheduler.Scheduler}. Everything belongs to the one thread that runs the tasks, except
 * {@link spindle.scheduler.MessageQueue#offer}, {@link spindle.scheduler.TaskContext#wake} and {@link
 * spindle.scheduler.Scheduler#running}, which any thread may call. Nothing here allocates once the tasks are added.
 */
@NullMarked
package spindle.scheduler;

import org.jspecify.annotations.NullMarked;
