package spindle.adcs.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

class ControlLawsTest {
    private static final Vector3D NO_LIMIT = new Vector3D(1e9, 1e9, 1e9);
    private static final Vector3D FIELD = new Vector3D(4e-5, 0, 0);
    private static final List<Vector3D> PYRAMID = List.of(
            new Vector3D(1, 1, 1).normalize(),
            new Vector3D(-1, 1, 1).normalize(),
            new Vector3D(-1, -1, 1).normalize(),
            new Vector3D(1, -1, 1).normalize());

    @Test
    void theFiveStepsMeasureOnceTurnTheFieldThreeTimesAndRest() {
        Detumbler law = new Detumbler(1e-4, NO_LIMIT);
        Vector3D rate = new Vector3D(0, 0, 0.5);
        double size = 1e-4 * 0.5 / 4e-5;
        for (int step = 0; step < 4; step++) {
            // The body turns by +a about z, so the field is at -a, and z x B a quarter turn on from that.
            double a = 0.5 * 0.2 * step;
            assertClose(
                    law.step(rate, step == 0 ? FIELD : Vector3D.NaN),
                    new Vector3D(size * Math.sin(a), size * Math.cos(a), 0));
        }
        assertThat(law.step(rate, Vector3D.NaN)).isEqualTo(Vector3D.ZERO);
        assertClose(law.step(rate, FIELD), new Vector3D(0, size, 0));
    }

    @Test
    void theCoilsStayOffWithoutAValidRateAndAQuietField() {
        Detumbler law = new Detumbler(1e-4, NO_LIMIT);
        assertThat(law.step(Vector3D.PLUS_K, Vector3D.NaN)).isEqualTo(Vector3D.ZERO);
        assertThat(law.step(Vector3D.PLUS_K, Vector3D.ZERO)).isEqualTo(Vector3D.ZERO);
        law.step(Vector3D.PLUS_K, FIELD);
        assertThat(law.step(Vector3D.NaN, FIELD)).isEqualTo(Vector3D.ZERO);
    }

    @Test
    void aClippedDipoleIsWithinItsLimitsAndNeverAddsEnergy() {
        Random random = new Random(1);
        for (int i = 0; i < 1000; i++) {
            Vector3D rate = gaussian(random, 0.5);
            Vector3D field = gaussian(random, 3e-5);
            Vector3D dipole = new Detumbler(7e-4, new Vector3D(1.2, 1.2, 1.2)).step(rate, field);
            assertThat(dipole.getNormInf()).isLessThanOrEqualTo(1.2);
            assertThat(dipole.crossProduct(field).dotProduct(rate)).isNegative();
        }
    }

    @Test
    void allocationMatchesBasilisksMinimumNormCase() {
        List<Vector3D> axes =
                List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, Vector3D.PLUS_K, new Vector3D(1, 1, 1).normalize());
        assertThat(new WheelAllocator(axes, new double[] {9, 9, 9, 9}).motorTorquesNm(new Vector3D(1, -0.5, 0.7)))
                .containsExactly(new double[] {-0.8, 0.7, -0.5, -0.3464101615137755}, within(1e-12));
    }

    @Test
    void aTorqueBeyondTheLimitsKeepsItsDirection() {
        WheelAllocator allocator = new WheelAllocator(PYRAMID, new double[] {0.02, 0.02, 0.02, 0.02});
        assertThat(allocator.availableNm()).isCloseTo(0.02 * 4 / 3, within(1e-12));
        Vector3D asked = new Vector3D(0.3, -0.1, 0.05);
        double[] torques = allocator.motorTorquesNm(asked);
        Vector3D given = Vector3D.ZERO;
        for (int i = 0; i < 4; i++) {
            assertThat(Math.abs(torques[i])).isLessThanOrEqualTo(0.02 + 1e-15);
            given = given.subtract(torques[i], PYRAMID.get(i));
        }
        assertThat(Vector3D.angle(given, asked)).isLessThan(1e-9);
    }

    @Test
    void axesInOnePlaneDoNotSpan() {
        assertThat(WheelAllocator.spanThreeAxes(PYRAMID.subList(0, 3))).isTrue();
        assertThat(WheelAllocator.spanThreeAxes(PYRAMID.subList(0, 2))).isFalse();
        assertThat(WheelAllocator.spanThreeAxes(
                        List.of(Vector3D.PLUS_I, Vector3D.PLUS_J, new Vector3D(1, 1, 0).normalize())))
                .isFalse();
    }

    @Test
    void theErrorIsInBodyAxesAndTheShortWayRound() {
        Rotation from = Attitudes.turn(new Vector3D(Math.PI / 2, 0, 0));
        Rotation to = Attitudes.after(from, Vector3D.PLUS_K, Math.toRadians(350));
        assertClose(Attitudes.errorRad(from, to), new Vector3D(0, 0, Math.toRadians(-10)));
        assertClose(from.applyTo(Vector3D.PLUS_J), Vector3D.PLUS_K);
    }

    @Test
    void theMeanRateNeedsAFullWindowWithoutGaps() {
        RateWindow window = new RateWindow(2);
        window.add(new Vector3D(1, -4, 0));
        assertThat(window.worstMeanRadPerSec()).isInfinite();
        window.add(new Vector3D(1, 2, 0));
        assertThat(window.worstMeanRadPerSec()).isEqualTo(3);
        window.add(Vector3D.NaN);
        window.add(Vector3D.ZERO);
        assertThat(window.worstMeanRadPerSec()).isInfinite();
    }

    private static Vector3D gaussian(Random random, double sigma) {
        return new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).scalarMultiply(sigma);
    }

    private static void assertClose(Vector3D actual, Vector3D expected) {
        assertThat(actual.toArray()).containsExactly(expected.toArray(), within(1e-12));
    }
}
