/**
 * The simulated spacecraft and its surroundings, in steps of 0.1 s.
 *
 * <p>Start at {@link spindle.flatsat.internal.physics.Plant}. The truth is computed with none of the flight program's
 * attitude code, so that the two cannot share a mistake. One thread uses a plant.
 */
@NullMarked
package spindle.flatsat.internal.physics;

import org.jspecify.annotations.NullMarked;
