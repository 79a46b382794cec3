/**
 * What outlives a start: records, logs and the epoch.
 *
 * <p>Start at {@link spindle.app.internal.state.Store}. Records are loaded at start-up, which blocks. After that the
 * flight thread hands each write to the disk worker, and never waits for it.
 */
@NullMarked
package spindle.app.internal.state;

import org.jspecify.annotations.NullMarked;
