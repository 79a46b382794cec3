package spindle.board;

import java.io.IOException;

/**
 * The device of the table {@code [coils]}: three coils along the body axes.
 *
 * <p>Spindle drives them to zero when a call fails and when the program ends. Only the wiring can do that when the
 * program is killed, so enable the amplifiers with an {@link DriverContext#output output pin}.
 */
public interface Magnetorquers extends Peripheral {
    /** Drives each coil at a signed fraction of its greatest dipole, from -1 to 1, until the next call. */
    void drive(double x, double y, double z) throws IOException;
}
