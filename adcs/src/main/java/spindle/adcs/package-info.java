/**
 * Attitude determination and control for a spacecraft with wheels and coils.
 *
 * <p>{@link spindle.adcs.Adcs} turns measurements into torques and dipoles, and {@link spindle.adcs.Ephemeris} tells it
 * what is around the spacecraft. Nothing here reads a clock or starts a thread, and each object is for one thread at a
 * time. Units are SI, the inertial frame is TEME, and a value that is not known is NaN.
 */
@NullMarked
package spindle.adcs;

import org.jspecify.annotations.NullMarked;
