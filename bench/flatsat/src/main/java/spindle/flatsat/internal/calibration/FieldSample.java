package spindle.flatsat.internal.calibration;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * One raw reading, and what is true of the field whatever the attitude. What is not known is NaN.
 *
 * @param sunwardT the field's part along the Sun's direction
 */
public record FieldSample(Vector3D rawT, double sizeT, Vector3D sun, double sunwardT) {}
