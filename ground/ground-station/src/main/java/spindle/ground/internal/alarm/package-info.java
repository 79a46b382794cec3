/**
 * The station's alarms. {@link spindle.ground.internal.alarm.AlarmTable} latches them until an operator acknowledges them,
 * and any thread may call it.
 */
@NullMarked
package spindle.ground.internal.alarm;

import org.jspecify.annotations.NullMarked;
