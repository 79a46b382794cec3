/** Sinclair Interplanetary and Rocket Lab reaction wheels. {@link spindle.wheel.WheelModel} lists those known. */
@NullMarked
package spindle.wheel;

import org.jspecify.annotations.NullMarked;
