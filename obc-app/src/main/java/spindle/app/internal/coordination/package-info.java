/**
 * Two or three computers, of which one flies. A standby runs no flight tasks: it keeps a copy of the state, and takes
 * over by starting the flight program from that copy, as a restart would. This package joins the module
 * {@code redundancy} to the flight program; begin at {@link spindle.app.internal.coordination.Standby}.
 * All runs on the flight thread.
 */
@NullMarked
package spindle.app.internal.coordination;

import org.jspecify.annotations.NullMarked;
