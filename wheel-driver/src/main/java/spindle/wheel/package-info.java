/**
 * Sinclair Interplanetary and Rocket Lab reaction wheels.
 *
 * <p>Start at {@link spindle.wheel.WheelBus}. Calls block, and one thread uses a bus and its wheels at a time.
 */
@NullMarked
package spindle.wheel;

import org.jspecify.annotations.NullMarked;
