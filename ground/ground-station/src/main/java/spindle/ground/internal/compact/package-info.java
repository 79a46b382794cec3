/** The ground's end of a slow link to a broker, which turns its packets back into the JSON topics. */
@NullMarked
package spindle.ground.internal.compact;

import org.jspecify.annotations.NullMarked;
