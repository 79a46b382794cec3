/**
 * The payload's task: its modes and what each does, its commands, and the experiment log. All on the flight thread.
 *
 * <p>Start at {@link spindle.app.internal.payload.PayloadComponent}.
 */
@NullMarked
package spindle.app.internal.payload;

import org.jspecify.annotations.NullMarked;
