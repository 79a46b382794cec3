/** The commands under {@code param} and {@code sensor}. Begin at {@link spindle.app.internal.parameters.ParametersComponent}. */
@NullMarked
package spindle.app.internal.parameters;

import org.jspecify.annotations.NullMarked;
