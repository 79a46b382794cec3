/** The references: orbit, Sun and magnetic field. Times are UTC seconds since 2000-01-01T12:00, without leap seconds. */
@NullMarked
package spindle.adcs.internal.orbit;

import org.jspecify.annotations.NullMarked;
