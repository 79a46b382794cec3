/** Signed commands and their key. A worker makes each counter durable. Begin at {@link spindle.app.internal.command.CommandComponent}. */
@NullMarked
package spindle.app.internal.command;

import org.jspecify.annotations.NullMarked;
