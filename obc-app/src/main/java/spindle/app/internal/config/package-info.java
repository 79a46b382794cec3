/**
 * The flight program's settings: each key's type, default and checks, in one place. Start at {@link
 * spindle.app.internal.config.FlightConfig}. It is read before any task or device starts, and is immutable.
 */
@NullMarked
package spindle.app.internal.config;

import org.jspecify.annotations.NullMarked;
