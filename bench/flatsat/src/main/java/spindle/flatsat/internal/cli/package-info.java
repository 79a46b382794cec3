/** The bench jar's command line. Start at {@link spindle.flatsat.internal.cli.BenchMain}. */
@NullMarked
package spindle.flatsat.internal.cli;

import org.jspecify.annotations.NullMarked;
