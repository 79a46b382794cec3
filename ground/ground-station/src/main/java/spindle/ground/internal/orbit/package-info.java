/**
 * Where the spacecraft is, and when the station can reach it. {@link spindle.ground.internal.orbit.PassPredictor} is the
 * entry point, and any thread may call it.
 */
@NullMarked
package spindle.ground.internal.orbit;

import org.jspecify.annotations.NullMarked;
