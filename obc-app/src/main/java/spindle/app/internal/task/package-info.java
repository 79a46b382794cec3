/**
 * The flight tasks. Each declares the channels, events and commands that it serves, in its constructor.
 *
 * <p>All run on the flight thread and never block. What must wait for a device goes to a worker.
 */
@NullMarked
package spindle.app.internal.task;

import org.jspecify.annotations.NullMarked;
