package spindle.adcs.internal;

import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.RotationConvention;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The one convention for attitude: a rotation whose {@code applyTo} takes body axes to reference axes. */
public final class Attitudes {
    private Attitudes() {}

    /** Returns the right-handed turn about a vector by its length in radians. */
    public static Rotation turn(Vector3D rotationRad) {
        double angle = rotationRad.getNorm();
        return angle == 0 ? Rotation.IDENTITY : new Rotation(rotationRad, angle, RotationConvention.VECTOR_OPERATOR);
    }

    /** Returns the attitude after turning at a body rate for a time. */
    public static Rotation after(Rotation attitude, Vector3D rateRadPerSec, double seconds) {
        Rotation next = attitude.applyTo(turn(rateRadPerSec.scalarMultiply(seconds)));
        return new Rotation(next.getQ0(), next.getQ1(), next.getQ2(), next.getQ3(), true);
    }

    /** Returns how a vector that is fixed in space looks from the body after it has turned for a time. */
    public static Vector3D seenAfter(Vector3D vectorBody, Vector3D rateRadPerSec, double seconds) {
        return seconds == 0
                ? vectorBody
                : turn(rateRadPerSec.scalarMultiply(-seconds)).applyTo(vectorBody);
    }

    /** Returns the turn, in body axes and the short way round, that takes one attitude to another. */
    public static Vector3D errorRad(Rotation from, Rotation to) {
        Rotation error = from.applyInverseTo(to);
        /* The arc tangent stays exact near a half turn and near none. */
        double[] q = quaternion(error);
        Vector3D axis = new Vector3D(q[1], q[2], q[3]);
        double sine = axis.getNorm();
        return sine == 0 ? Vector3D.ZERO : axis.scalarMultiply(2 * StrictMath.atan2(sine, q[0]) / sine);
    }

    /** Returns w, x, y and z in Hamilton's convention, with w not negative. Hipparchus keeps the conjugate. */
    public static double[] quaternion(Rotation attitude) {
        double sign = attitude.getQ0() < 0 ? -1 : 1;
        return new double[] {
            sign * attitude.getQ0(), -sign * attitude.getQ1(), -sign * attitude.getQ2(), -sign * attitude.getQ3()
        };
    }

    /** The reverse of {@link #quaternion}, for one of any length but zero. */
    public static Rotation ofQuaternion(double[] wxyz) {
        return new Rotation(wxyz[0], -wxyz[1], -wxyz[2], -wxyz[3], true);
    }
}
