package spindle.board.internal.chip;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SunCellsTest {
    private static final List<double[]> FACES = List.of(
            new double[] {1, 0, 0},
            new double[] {-1, 0, 0},
            new double[] {0, 1, 0},
            new double[] {0, -1, 0},
            new double[] {0, 0, 1},
            new double[] {0, 0, -1},
            new double[] {0.6, 0, 0.8});

    /* Two cells may be just under the 2% that counts as lit: the root of two times 0.02 is 1.7 degrees. */
    @Test
    void cosineCellsGiveTheSunWithinTwoDegreesFromAnySide() {
        Random random = new Random(7);
        for (int i = 0; i < 2000; i++) {
            double[] sun = {random.nextGaussian(), random.nextGaussian(), random.nextGaussian()};
            double length = Math.sqrt(dot(sun, sun));
            double[] found = direction(FACES.stream()
                    .mapToDouble(normal -> Math.max(0, dot(normal, sun) / length))
                    .toArray());
            assertThat(dot(found, sun) / length).isGreaterThan(Math.cos(Math.toRadians(2)));
        }
    }

    @Test
    void darknessEarthshineAndAnUnreadCellGiveNoDirection() {
        assertThat(direction(0, 0, 0, 0, 0, 0, 0)[0]).isNaN();
        assertThat(direction(0, 0.3, 0.2, 0, 0, 0, 0)[0]).isNaN();
        assertThat(direction(0, 1, Double.NaN, 0, 0, 0, 0)[0]).isNaN();
    }

    private static double[] direction(double... shares) {
        double[] found = new double[3];
        SunCells.direction(FACES, shares, found);
        return found;
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }
}
