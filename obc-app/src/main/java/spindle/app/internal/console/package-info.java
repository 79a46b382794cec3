/** The console. Begin at {@link spindle.app.internal.console.ConsoleComponent}. */
@NullMarked
package spindle.app.internal.console;

import org.jspecify.annotations.NullMarked;
