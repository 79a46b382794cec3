/**
 * {@code obc doctor}: checks a machine and its wiring against a configuration, on the caller's thread. It reads, and
 * drives nothing; {@link spindle.app.internal.host.doctor.Doctor} is the entry point.
 */
@NullMarked
package spindle.app.internal.host.doctor;

import org.jspecify.annotations.NullMarked;
