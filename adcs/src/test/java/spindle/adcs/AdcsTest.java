package spindle.adcs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.hipparchus.geometry.euclidean.threed.Rotation;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import spindle.adcs.internal.Attitudes;
import spindle.adcs.internal.Detumbler;
import spindle.adcs.internal.RateWindow;

/** The library alone, on a body whose motion the test gives. */
class AdcsTest {
    private static final Vector3D FIELD = new Vector3D(4e-5, 0, 0);

    private final List<Notice> notices = new ArrayList<>();
    private final AdcsSettings settings =
            AdcsSettings.of(new Vector3D(0.3, 0.3, 0.2), List.of(), new Vector3D(99, 99, 99));
    private final Adcs adcs = new Adcs(settings, (notice, reason) -> notices.add(notice));
    private final Random random = new Random(1);
    private Rotation attitude = Attitudes.turn(new Vector3D(1, -2, 0.5));
    private Vector3D rate = new Vector3D(0.02, -0.01, 0.03);
    private Vector3D bias = new Vector3D(0.002, -0.001, 0.0015);
    private double fieldRadPerSec;
    private double seconds;

    @Test
    void theFilterFindsTheAttitudeAndTheBiasAndKnowsHowWell() {
        /* As in orbit, the field turns. One that stood still could hide an error of its model for ever. */
        fieldRadPerSec = 2.2e-3;
        run(1000, sun -> sun);
        double squares = 0;
        Estimate last = Estimate.NONE;
        for (int i = 0; i < 200; i++) {
            last = run(20, sun -> sun);
            squares += Math.pow(Rotation.distance(last.attitude().orElseThrow(), attitude) / last.uncertaintyRad(), 2)
                    / 200;
        }
        assertThat(squares).isBetween(0.4, 1.6);
        assertThat(Math.toDegrees(last.uncertaintyRad())).isLessThan(0.12);
        assertThat(last.gyroBiasRadPerSec().distance(bias)).isLessThan(3e-5);
        assertThat(notices).containsExactly(Notice.ATTITUDE_FOUND);
    }

    @Test
    void glintsAreLeftOutAndDoNotCostTheGyroItsTrust() {
        run(100, sun -> sun);
        Estimate last = run(100, sun -> random.nextInt(20) == 0 ? gaussian(1).normalize() : sun);
        assertThat(errorDeg(last)).isLessThan(0.3);
        assertThat(last.rejected()).isPositive();
        assertThat(notices).doesNotContain(Notice.GYRO_DISTRUSTED, Notice.DIVERGED);
    }

    @Test
    void theFilterRecoversFromATurnThatTheGyroMissedAndFromAStepInItsBias() {
        run(100, sun -> sun);
        attitude = Attitudes.after(attitude, new Vector3D(1, 1, 0), 1);
        assertThat(errorDeg(run(30, sun -> sun))).isLessThan(0.5);
        assertThat(notices).containsOnlyOnce(Notice.DIVERGED);
        run(300, sun -> sun);
        bias = bias.add(new Vector3D(0.003, 0, -0.003));
        assertThat(errorDeg(run(120, sun -> sun))).isLessThan(0.3);
        assertThat(notices).doesNotContain(Notice.GYRO_DISTRUSTED);
    }

    @Test
    void aFalseGyroIsDistrustedAndTheFieldThenGivesTheRate() {
        run(20, sun -> sun);
        bias = new Vector3D(0, 0.3, 0.2);
        assertThat(run(1.5, sun -> sun).gyroTrusted()).isFalse();
        rate = new Vector3D(1, 2, -1);
        assertThat(run(10, sun -> sun).rateRadPerSec().distance(rate)).isLessThan(0.15 * rate.getNorm());
        bias = Vector3D.ZERO;
        assertThat(run(62, sun -> sun).gyroTrusted()).isTrue();
    }

    @Test
    void theFiveStepsMeasureOnceTurnTheFieldAndRest() {
        double size = settings.tuning().detumbleGainNms() * 0.5 / 4e-5;
        for (int tick = 0; tick < 10; tick++) {
            /* With the coils on, the magnetometer's reading is nonsense, and must not be used. */
            adcs.observe(
                    new Readings(
                            tick * 0.1, new Vector3D(0, 0, 0.5), tick == 0 ? FIELD : Vector3D.PLUS_K, Vector3D.NaN),
                    Optional.empty());
            /* In the middle of a step the body has turned by a about z, so z x B is a quarter turn on from -a. */
            double a = 0.5 * (0.1 * (tick - tick % 2) + 0.1);
            Vector3D expected = tick < 8 ? new Vector3D(size * Math.sin(a), size * Math.cos(a), 0) : Vector3D.ZERO;
            assertThat(adcs.steer(Goal.Plain.DETUMBLE, List.of(), true)
                            .dipoleAm2()
                            .distance(expected))
                    .isLessThan(1e-9);
        }
    }

    @Test
    void aClippedDipoleIsWithinItsLimitsAndNeverAddsEnergy() {
        for (int i = 0; i < 1000; i++) {
            Vector3D spin = gaussian(0.5);
            Vector3D field = gaussian(3e-5);
            Vector3D dipole = Detumbler.slow(spin, field, 7e-4, new Vector3D(1.2, 1.2, 1.2));
            assertThat(dipole.getNormInf()).isLessThanOrEqualTo(1.2);
            assertThat(dipole.crossProduct(field).dotProduct(spin)).isNegative();
        }
    }

    @Test
    void theErrorIsInBodyAxesAndTheShortWayRound() {
        Rotation from = Attitudes.turn(new Vector3D(Math.PI / 2, 0, 0));
        Rotation to = Attitudes.after(from, Vector3D.PLUS_K, Math.toRadians(350));
        assertThat(Attitudes.errorRad(from, to).distance(new Vector3D(0, 0, Math.toRadians(-10))))
                .isLessThan(1e-12);
        assertThat(from.applyTo(Vector3D.PLUS_J).distance(Vector3D.PLUS_K)).isLessThan(1e-12);
        assertThat(Attitudes.quaternion(from))
                .containsExactly(new double[] {Math.sqrt(0.5), Math.sqrt(0.5), 0, 0}, within(1e-12));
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

    private Estimate run(double length, UnaryOperator<Vector3D> sunSensor) {
        Estimate estimate = Estimate.NONE;
        for (int i = 0; i < length * 10; i++) {
            seconds += 0.1;
            Vector3D field =
                    Attitudes.turn(new Vector3D(0, fieldRadPerSec * seconds, 0)).applyTo(FIELD);
            attitude = Attitudes.after(attitude, rate, 0.1);
            estimate = adcs.observe(
                    new Readings(
                            seconds,
                            rate.add(bias).add(gaussian(Math.toRadians(0.02))),
                            attitude.applyInverseTo(field).add(gaussian(150e-9)),
                            sunSensor.apply(
                                    attitude.applyInverseTo(Vector3D.PLUS_J).add(gaussian(Math.toRadians(0.5))))),
                    Optional.of(new Surroundings(
                            new Vector3D(0, 7e6, 0), new Vector3D(7500, 0, 0), Vector3D.PLUS_J, false, field, 0)));
        }
        return estimate;
    }

    private double errorDeg(Estimate estimate) {
        return Math.toDegrees(Rotation.distance(estimate.attitude().orElseThrow(), attitude));
    }

    private Vector3D gaussian(double sigma) {
        return new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).scalarMultiply(sigma);
    }
}
