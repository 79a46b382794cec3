package spindle.board.internal;

import java.io.IOException;

/** Three magnetic torquers along the body axes. */
@FunctionalInterface
public interface Coils {
    /** Drives each coil at a signed fraction of its greatest dipole, from -1 to 1, until told otherwise. */
    void drive(double x, double y, double z) throws IOException;
}
