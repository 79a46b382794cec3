/**
 * Attitude control laws, as functions of time and measurements. They touch no device and no clock.
 *
 * <p>Vectors are in body axes and SI units unless their name says otherwise. An invalid measurement is a NaN vector.
 */
@NullMarked
package spindle.adcs.internal;

import org.jspecify.annotations.NullMarked;
