/**
 * The payload's modes as a table, and the engine that runs any such table.
 *
 * <p>Start at {@link spindle.modes.internal.PayloadTable} and {@link spindle.modes.internal.PayloadMachine}. Nothing
 * here reads a clock or a device: the caller passes in the time and the {@link spindle.modes.internal.Situation}.
 */
@NullMarked
package spindle.modes.internal;

import org.jspecify.annotations.NullMarked;
