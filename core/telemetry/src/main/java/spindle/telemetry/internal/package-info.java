/**
 * What the spacecraft says about itself, and the encodings in which it says so.
 *
 * <p>Tasks declare channels, events and commands in the {@link spindle.telemetry.internal.Dictionary}, which belongs to
 * the flight thread. Samples and events are immutable, so any thread may encode them.
 */
@NullMarked
package spindle.telemetry.internal;

import org.jspecify.annotations.NullMarked;
