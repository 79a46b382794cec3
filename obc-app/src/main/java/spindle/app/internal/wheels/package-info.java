/** The reaction wheels in flight. Each bus has a worker of its own. Begin at {@link spindle.app.internal.wheels.WheelsComponent}. */
@NullMarked
package spindle.app.internal.wheels;

import org.jspecify.annotations.NullMarked;
