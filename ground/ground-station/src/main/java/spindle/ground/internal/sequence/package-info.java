/**
 * Checks a sequence with the flight program's own parser, and names the simulator that can rehearse one.
 */
@NullMarked
package spindle.ground.internal.sequence;

import org.jspecify.annotations.NullMarked;
