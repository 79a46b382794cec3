/**
 * Keeps the bench's tools from replacing a file that they did not write. The entry point is {@link
 * spindle.flatsat.internal.output.OutputFile}, which any thread may call.
 */
@NullMarked
package spindle.flatsat.internal.output;

import org.jspecify.annotations.NullMarked;
