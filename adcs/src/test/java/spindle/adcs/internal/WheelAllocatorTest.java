package spindle.adcs.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.optim.linear.LinearConstraint;
import org.hipparchus.optim.linear.LinearConstraintSet;
import org.hipparchus.optim.linear.LinearObjectiveFunction;
import org.hipparchus.optim.linear.NonNegativeConstraint;
import org.hipparchus.optim.linear.Relationship;
import org.hipparchus.optim.linear.SimplexSolver;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.junit.jupiter.api.Test;

class WheelAllocatorTest {
    private static final List<Vector3D> PYRAMID = Stream.of(
                    new Vector3D(1, 1, 1), new Vector3D(-1, 1, 1), new Vector3D(-1, -1, 1), new Vector3D(1, -1, 1))
            .map(Vector3D::normalize)
            .toList();
    private static final double[] ONES = {1, 1, 1, 1};

    private final Random random = new Random(1);

    @Test
    void thePyramidGivesTheRootOfEightThirdsInItsWorstDirection() {
        WheelAllocator allocator = new WheelAllocator(PYRAMID);
        double worst = Math.sqrt(8.0 / 3);
        assertThat(allocator.availableNm(ONES, ONES)).isCloseTo(worst, within(1e-12));
        assertThat(given(PYRAMID, allocator.motorTorquesNm(new Vector3D(9, 9, 0), ONES, ONES))
                        .getNorm())
                .isCloseTo(worst, within(1e-9));
        for (int i = 0; i < 2000; i++) {
            Vector3D asked = direction().scalarMultiply(1.632);
            assertThat(given(PYRAMID, allocator.motorTorquesNm(asked, ONES, ONES))
                            .distance(asked))
                    .isLessThan(1e-9);
        }
    }

    /** Half of the geometries have wheels that are parallel or in one plane, and some wheels are at a speed limit. */
    @Test
    void itAgreesWithLinearProgrammingOnRandomGeometries() {
        for (int trial = 0; trial < 600; trial++) {
            boolean lattice = trial % 2 == 0;
            List<Vector3D> axes = Stream.generate(() -> lattice
                            ? new Vector3D(random.nextInt(3) - 1, random.nextInt(3) - 1, random.nextInt(2))
                            : direction())
                    .filter(axis -> axis.getNorm() > 0)
                    .map(Vector3D::normalize)
                    .limit(random.nextInt(3, 9))
                    .toList();
            if (!WheelAllocator.spanThreeAxes(axes)) {
                continue;
            }
            double[] up = random.doubles(axes.size())
                    .map(share -> share < 0.1 ? 0 : 0.2 + share)
                    .toArray();
            double[] down = random.doubles(axes.size(), 0.2, 1).toArray();
            Vector3D way = direction();
            double most = greatest(axes, way, up, down);
            for (double share : new double[] {0.5, 3}) {
                double[] torques = new WheelAllocator(axes).motorTorquesNm(way.scalarMultiply(share * most), up, down);
                double used = Math.min(1, share);
                assertThat(given(axes, torques).distance(way.scalarMultiply(used * most)))
                        .isLessThan(1e-6);
                for (int i = 0; i < torques.length; i++) {
                    assertThat(torques[i]).isBetween(-used * down[i] - 1e-6, used * up[i] + 1e-6);
                }
            }
        }
    }

    @Test
    void theLeastSquaresSharesAreThoseOfBasilisksTest() {
        List<Vector3D> axes = List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K, PYRAMID.get(0));
        assertThat(new WheelAllocator(axes).leastSquares(new Vector3D(1, -0.5, 0.7).negate()))
                .containsExactly(new double[] {-0.8, 0.7, -0.5, -0.3464101615137755}, within(1e-12));
    }

    @Test
    void axesInOnePlaneDoNotSpan() {
        assertThat(WheelAllocator.spanThreeAxes(PYRAMID.subList(0, 3))).isTrue();
        assertThat(WheelAllocator.spanThreeAxes(PYRAMID.subList(0, 2))).isFalse();
        assertThat(WheelAllocator.spanThreeAxes(
                        List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, new Vector3D(1, 1, 0).normalize())))
                .isFalse();
    }

    /** The unknowns are each wheel's torque up, each one's torque down, and the size of the body's. */
    private static double greatest(List<Vector3D> axes, Vector3D way, double[] up, double[] down) {
        int count = axes.size();
        List<LinearConstraint> rules = new ArrayList<>();
        for (int k = 0; k < 3; k++) {
            double[] row = new double[2 * count + 1];
            for (int i = 0; i < count; i++) {
                row[i] = axes.get(i).toArray()[k];
                row[count + i] = -row[i];
            }
            row[2 * count] = way.toArray()[k];
            rules.add(new LinearConstraint(row, Relationship.EQ, 0));
        }
        for (int i = 0; i < 2 * count; i++) {
            rules.add(new LinearConstraint(only(i, count), Relationship.LEQ, i < count ? up[i] : down[i - count]));
        }
        return new SimplexSolver(1e-9)
                .optimize(
                        new LinearObjectiveFunction(only(2 * count, count), 0),
                        new LinearConstraintSet(rules),
                        GoalType.MAXIMIZE,
                        new NonNegativeConstraint(true))
                .getValue();
    }

    private static double[] only(int unknown, int wheels) {
        double[] row = new double[2 * wheels + 1];
        row[unknown] = 1;
        return row;
    }

    private static Vector3D given(List<Vector3D> axes, double[] torques) {
        return IntStream.range(0, torques.length)
                .mapToObj(i -> axes.get(i).scalarMultiply(-torques[i]))
                .reduce(Vector3D.ZERO, Vector3D::add);
    }

    private Vector3D direction() {
        return new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).normalize();
    }
}
