/**
 * The way to add your own tasks, channels, events and commands to the flight program. Begin at {@link
 * spindle.app.Extension}. Everything here is called on the flight thread.
 */
@NullMarked
package spindle.app;

import org.jspecify.annotations.NullMarked;
