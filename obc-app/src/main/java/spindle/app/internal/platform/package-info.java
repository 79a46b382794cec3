/** What a component is given: the computer ({@link spindle.app.internal.platform.Platform}), its place among redundant
 * ones, the schedule, and the flight program's own services. It holds no subsystem. */
@NullMarked
package spindle.app.internal.platform;

import org.jspecify.annotations.NullMarked;
