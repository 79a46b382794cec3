/**
 * The operations behind {@link spindle.wheel.Wheel}, on any NSP master.
 *
 * <p>Start at {@link spindle.wheel.internal.ops.NspWheel}. Calls block, allocate, and take their time from the link.
 */
@NullMarked
package spindle.wheel.internal.ops;

import org.jspecify.annotations.NullMarked;
