/**
 * The radio's task. The transmitter, its key line and the receiver each have a worker, so that one that hangs neither
 * keeps the carrier on nor keeps commands out. No device is touched before the task's first step, which a standby
 * computer never takes.
 */
@NullMarked
package spindle.app.internal.radio;

import org.jspecify.annotations.NullMarked;
