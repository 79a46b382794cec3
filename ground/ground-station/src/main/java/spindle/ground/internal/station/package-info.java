/**
 * The station's logic, over any transport. {@link spindle.ground.internal.station.GroundStation} has one thread, which
 * archives what comes down and asks again for what did not.
 */
@NullMarked
package spindle.ground.internal.station;

import org.jspecify.annotations.NullMarked;
