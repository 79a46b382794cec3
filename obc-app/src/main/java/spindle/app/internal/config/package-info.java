/**
 * The flight program's settings: each key's type, default and checks, in one place. Start at {@link
 * spindle.app.internal.config.FlightConfig}. It is read before any task or device starts, and is immutable;
 * {@link spindle.app.internal.config.Parameters} makes a new one for each change from the ground.
 */
@NullMarked
package spindle.app.internal.config;

import org.jspecify.annotations.NullMarked;
