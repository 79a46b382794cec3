/** The spacecraft's modes: health, science, the safe modes and the transmit inhibit. Begin at {@link spindle.app.internal.spacecraft.SpacecraftComponent}. */
@NullMarked
package spindle.app.internal.spacecraft;

import org.jspecify.annotations.NullMarked;
