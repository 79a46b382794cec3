/**
 * Keeps the bench's tools from replacing a file that they did not write. The entry point is {@link
 * spindle.wheeltool.internal.output.OutputFile}, which any thread may call.
 */
@NullMarked
package spindle.wheeltool.internal.output;

import org.jspecify.annotations.NullMarked;
