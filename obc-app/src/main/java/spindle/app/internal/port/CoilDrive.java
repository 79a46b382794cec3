package spindle.app.internal.port;

import org.hipparchus.geometry.euclidean.threed.Vector3D;

/** The three magnetic torquers. */
public interface CoilDrive {
    /** Asks for a drive from -1 to 1 on each coil, for the next half second. */
    void demandCoils(Vector3D duty);
}
