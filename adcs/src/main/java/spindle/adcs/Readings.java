package spindle.adcs;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * One calibrated sample of the sensors, in body axes. A sensor that has nothing to say gives {@link Vector3D#NaN}.
 *
 * @param seconds when it was taken, on any clock that does not jump
 * @param fieldT NaN while a magnet other than the ADCS's own coils disturbs it
 * @param sun the Sun's direction
 */
public record Readings(double seconds, Vector3D rateRadPerSec, Vector3D fieldT, Vector3D sun) {}
