package spindle.flatsat.internal.campaign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import spindle.adcs.internal.Attitudes;
import spindle.flatsat.internal.bench.Home;
import spindle.telemetry.internal.Json;

/** Draws a spacecraft from a 3U to a 12U, as the lines of a scenario that change the reference one into it. */
final class DrawnSpacecraft {
    private record Size(
            Vector3D sidesM, double kilograms, double dipoleAm2, double wheelNm, int batteryWh, int wingsW) {}

    private static final List<Size> SIZES = List.of(
            new Size(new Vector3D(0.1, 0.1, 0.34), 4, 0.3, 0.005, 40, 21),
            new Size(new Vector3D(0.226, 0.1, 0.34), 10, 0.6, 0.01, 60, 36),
            new Size(new Vector3D(0.226, 0.226, 0.34), 21, 1.2, 0.02, 80, 45));
    private static final List<String> BORESIGHTS = List.of("[0, 0, 1]", "[0, 1, 0]", "[-1, 0, 0]", "[0, 1, 1]");
    private static final double MOST_TILT_RAD = 0.15;

    private final Size size;
    private final RealMatrix inertia;
    private final boolean cheap;
    private final boolean tracker;
    private final boolean smallWheels;
    private final String boresight;

    /** An RW3 serves only one of its ports, so wheels that are wired to two buses stay RW4s. */
    DrawnSpacecraft(SplittableRandom random, boolean twoBuses) {
        size = SIZES.get(random.nextInt(SIZES.size()));
        double[] spread = Arrays.stream(size.sidesM().toArray())
                .map(side -> size.kilograms() / 12 * side * side * random.nextDouble(0.7, 1.2))
                .toArray();
        Vector3D turn = new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
        RealMatrix tilt = MatrixUtils.createRealMatrix(
                Attitudes.turn(turn.normalize().scalarMultiply(random.nextDouble(MOST_TILT_RAD)))
                        .getMatrix());
        inertia = tilt.multiply(MatrixUtils.createRealDiagonalMatrix(
                        new double[] {spread[1] + spread[2], spread[0] + spread[2], spread[0] + spread[1]}))
                .multiplyTransposed(tilt);
        cheap = random.nextBoolean();
        tracker = random.nextInt(4) == 0;
        smallWheels = !twoBuses && size.kilograms() < 20;
        boresight = BORESIGHTS.get(random.nextInt(BORESIGHTS.size()));
    }

    boolean hasTracker() {
        return tracker;
    }

    /** Returns the line by which the scenario names its configuration. */
    String scenarioLine() {
        return "config_file = "
                + Json.text(Home.flatsatConfig()
                        .resolveSibling(cheap ? "chips.toml" : "flatsat.toml")
                        .toString());
    }

    /** Returns the entry for the inline table {@code spacecraft}. */
    String inertiaEntry() {
        return "inertia = "
                + Arrays.stream(inertia.getData())
                        .map(row -> Arrays.stream(row)
                                .mapToObj(part -> String.format(Locale.ROOT, "%.5f", part))
                                .toList())
                        .toList();
    }

    /** Returns the other lines of the table {@code [config]}. */
    List<String> configLines() {
        List<String> lines = new ArrayList<>(List.of(
                "flatsat.size_m = " + Arrays.toString(size.sidesM().toArray()),
                "flatsat.battery_wh = " + size.batteryWh(),
                "flatsat.wings_w = " + size.wingsW(),
                "flatsat.face_w = " + size.wingsW() / 3,
                "coils.max_dipole = " + Collections.nCopies(3, size.dipoleAm2()),
                "adcs.boresight = " + boresight));
        for (int wheel = 1; wheel <= 4; wheel++) {
            lines.add("wheel.w" + wheel + ".max_torque = " + size.wheelNm());
            if (smallWheels) {
                lines.add("wheel.w" + wheel + ".model = \"RW3-0.06\"");
                lines.add("wheel.w" + wheel + ".address = " + (2 + wheel));
            }
        }
        if (smallWheels) {
            lines.addAll(List.of("bus.b.port = \"sim\"", "wheel.w4.bus = \"b\""));
        }
        if (tracker) {
            lines.add("star_tracker.driver = \"sim\"");
        }
        return lines;
    }

    /** Returns false for a fault of parts that only an RW4 has. */
    boolean canHave(String fault) {
        return !smallWheels || !fault.matches("wheel-(strap|overheat|hall-skip|silent \\w+) .*");
    }
}
