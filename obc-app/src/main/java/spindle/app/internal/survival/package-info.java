/**
 * The tasks by which the spacecraft looks after itself: its modes, deployment, watchdogs and recovery from boot loops.
 *
 * <p>They tell the other tasks what is allowed through {@link spindle.app.internal.survival.Permits}. All run on the
 * flight thread.
 */
@NullMarked
package spindle.app.internal.survival;

import org.jspecify.annotations.NullMarked;
