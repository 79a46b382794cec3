/**
 * {@code obc wheel}, the bench tool for one wheel.
 *
 * <p>Start at {@link spindle.wheeltool.internal.WheelCommand}. A verb runs on the main thread; a shutdown hook
 * only asks a spinning test to stop, and waits for it.
 */
@NullMarked
package spindle.wheeltool.internal;

import org.jspecify.annotations.NullMarked;
