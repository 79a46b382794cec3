/** The ferrofluid wheel's phases, which a worker switches. Begin at {@link spindle.app.internal.ferrofluid.FerrofluidComponent}. */
@NullMarked
package spindle.app.internal.ferrofluid;

import org.jspecify.annotations.NullMarked;
