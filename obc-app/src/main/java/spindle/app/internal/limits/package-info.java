/** The limit monitors. Begin at {@link spindle.app.internal.limits.LimitsComponent}. */
@NullMarked
package spindle.app.internal.limits;

import org.jspecify.annotations.NullMarked;
