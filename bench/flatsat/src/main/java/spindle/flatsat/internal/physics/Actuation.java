package spindle.flatsat.internal.physics;

import java.util.List;
import org.hipparchus.geometry.euclidean.threed.Vector3D;

/**
 * What the spacecraft did during one step.
 *
 * @param wheelTorquesNm each rotor's change of momentum, divided by the step's length
 * @param dipoleAm2 the coils' mean dipole
 * @param loadWatts the power taken from the battery
 */
public record Actuation(
        List<Double> wheelTorquesNm, Vector3D dipoleAm2, FerroRing.Drive ferrofluid, double loadWatts) {}
