package spindle.flatsat.internal.physics;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** An attitude in Hamilton's convention, which takes body axes to inertial axes. */
public record Quaternion(double w, double x, double y, double z) {
    public static final Quaternion IDENTITY = new Quaternion(1, 0, 0, 0);

    /** Returns the right-handed turn about a vector by its length in radians. */
    public static Quaternion turn(Vector3D radians) {
        double angle = radians.getNorm();
        double scale = angle == 0 ? 0 : StrictMath.sin(angle / 2) / angle;
        return new Quaternion(
                StrictMath.cos(angle / 2), scale * radians.getX(), scale * radians.getY(), scale * radians.getZ());
    }

    public Vector3D toInertial(Vector3D body) {
        return rotate(body, w);
    }

    public Vector3D toBody(Vector3D inertial) {
        return rotate(inertial, -w);
    }

    /** Returns this attitude after a turn in its own body axes. */
    public Quaternion then(Quaternion by) {
        return new Quaternion(
                w * by.w - x * by.x - y * by.y - z * by.z,
                w * by.x + x * by.w + y * by.z - z * by.y,
                w * by.y + y * by.w + z * by.x - x * by.z,
                w * by.z + z * by.w + x * by.y - y * by.x);
    }

    public double[] toArray() {
        return new double[] {w, x, y, z};
    }

    /** Returns the rate of change at a body rate. */
    Quaternion derivative(Vector3D rate) {
        double p = rate.getX() / 2;
        double q = rate.getY() / 2;
        double r = rate.getZ() / 2;
        return new Quaternion(
                -x * p - y * q - z * r, w * p + y * r - z * q, w * q + z * p - x * r, w * r + x * q - y * p);
    }

    Quaternion plus(double scale, Quaternion other) {
        return new Quaternion(w + scale * other.w, x + scale * other.x, y + scale * other.y, z + scale * other.z);
    }

    Quaternion normalised() {
        double norm = Math.sqrt(w * w + x * x + y * y + z * z);
        return new Quaternion(w / norm, x / norm, y / norm, z / norm);
    }

    private Vector3D rotate(Vector3D v, double scalar) {
        double tx = 2 * (y * v.getZ() - z * v.getY());
        double ty = 2 * (z * v.getX() - x * v.getZ());
        double tz = 2 * (x * v.getY() - y * v.getX());
        return new Vector3D(
                v.getX() + scalar * tx + y * tz - z * ty,
                v.getY() + scalar * ty + z * tx - x * tz,
                v.getZ() + scalar * tz + x * ty - y * tx);
    }
}
