/**
 * A slow, late and lossy link to the broker, which is up only during passes. {@code SimulatedLink} is that link in virtual
 * time, and {@code LinkRelay} in real time, on threads of its own.
 */
@NullMarked
package spindle.flatsat.internal.channel;

import org.jspecify.annotations.NullMarked;
