/** Workers, and the devices that only the flight program uses. Not for use outside Spindle. */
@NullMarked
package spindle.board.internal;

import org.jspecify.annotations.NullMarked;
