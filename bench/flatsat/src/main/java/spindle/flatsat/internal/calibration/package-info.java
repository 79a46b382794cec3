/** Fits the magnetometer's calibration to logged telemetry, for {@code obc calibrate}. */
@NullMarked
package spindle.flatsat.internal.calibration;

import org.jspecify.annotations.NullMarked;
