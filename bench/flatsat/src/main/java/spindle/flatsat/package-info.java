/** The interface through which simulated hardware, built in or your own, joins the bench. Start at {@link spindle.flatsat.Model}. */
@NullMarked
package spindle.flatsat;

import org.jspecify.annotations.NullMarked;
