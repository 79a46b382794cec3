/** The flight jar's command line. Start at {@link spindle.app.internal.cli.FlightMain}. */
@NullMarked
package spindle.app.internal.cli;

import org.jspecify.annotations.NullMarked;
