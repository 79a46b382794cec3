package spindle.flatsat.internal.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.hipparchus.linear.MatrixUtils;
import org.junit.jupiter.api.Test;

class RigidBodyTest {
    @Test
    void aBodyWithProductsOfInertiaSpinsSteadilyAboutAPrincipalAxis() {
        Vector3D spin = new Vector3D(0.1, 0.1, 0);
        RigidBody body = new RigidBody(
                MatrixUtils.createRealMatrix(new double[][] {{0.3, 0.05, 0}, {0.05, 0.3, 0}, {0, 0, 0.2}}),
                Quaternion.IDENTITY,
                spin,
                Vector3D.ZERO);
        assertThat(body.momentumNms().distance(spin.scalarMultiply(0.35))).isLessThan(1e-12);
        body.step(10, Vector3D.ZERO, attitude -> Vector3D.ZERO);
        assertThat(body.rateRadPerSec().distance(spin)).isLessThan(1e-9);
    }

    @Test
    void aSymmetricBodyNutatesAtTheRateOfEulersEquations() {
        RigidBody body = new RigidBody(
                new Vector3D(0.3, 0.3, 0.15), Quaternion.IDENTITY, new Vector3D(0.1, 0, 0.4), Vector3D.ZERO);
        for (int i = 0; i < 600; i++) {
            body.step(0.1, Vector3D.ZERO, attitude -> Vector3D.ZERO);
        }
        double turned = (0.15 - 0.3) / 0.3 * 0.4 * 60;
        assertThat(body.rateRadPerSec().distance(new Vector3D(0.1 * Math.cos(turned), 0.1 * Math.sin(turned), 0.4)))
                .isLessThan(1e-6);
    }

    @Test
    void aRotorTurnsTheBodyTheOtherWayAndAnOutsideTorqueItsOwnWay() {
        RigidBody body = new RigidBody(new Vector3D(0.3, 0.2, 0.1), Quaternion.IDENTITY, Vector3D.ZERO, Vector3D.ZERO);
        for (int i = 0; i < 20; i++) {
            body.step(0.1, new Vector3D(0, 0, 0.03), attitude -> new Vector3D(0, 0, 0.01));
        }
        assertThat(body.rateRadPerSec().getZ()).isCloseTo(-0.02 / 0.1 * 2, within(1e-12));
        assertThat(body.attitude().toInertial(Vector3D.PLUS_I).getAlpha())
                .isCloseTo(-0.02 / 0.1 * 2 * 2 / 2, within(1e-8));
    }

    @Test
    void theSunIsAtItsHighestAtTheJuneSolstice() {
        Vector3D sun = new Sky(Instant.parse("2026-06-21T08:24:00Z")).sun();
        assertThat(Math.toDegrees(sun.getAlpha())).isCloseTo(90, within(0.02));
        assertThat(Math.toDegrees(sun.getDelta())).isCloseTo(23.436, within(0.01));
    }

    @Test
    void withNoOutsideTorqueMomentumIsKeptOverAnOrbit() {
        RigidBody body = new RigidBody(
                new Vector3D(0.31, 0.29, 0.17), Quaternion.IDENTITY, new Vector3D(0.3, -0.2, 0.3), Vector3D.ZERO);
        Vector3D first = body.momentumNms();
        for (int i = 0; i < 57_000; i++) {
            body.step(
                    0.1,
                    new Vector3D(Math.sin(i / 50.0), Math.cos(i / 70.0), 0).scalarMultiply(0.01),
                    attitude -> Vector3D.ZERO);
        }
        assertThat(body.momentumNms().distance(first)).isLessThan(1e-6 * first.getNorm());
    }

    @Test
    void gravityPullsTheLongAxisTowardTheVertical() {
        RigidBody body = new RigidBody(new Vector3D(0.3, 0.3, 0.1), Quaternion.IDENTITY, Vector3D.ZERO, Vector3D.ZERO);
        // 3 n^2 (Jx - Jz) sin 2a / 2, with the vertical 45 degrees from z toward x.
        double expected = 1.5 * 3.986004418e14 / Math.pow(7e6, 3) * 0.2;
        assertThat(Disturbances.gravityGradientNm(
                                body, new Vector3D(1, 0, 1).normalize().scalarMultiply(7e6))
                        .toArray())
                .containsExactly(new double[] {0, expected, 0}, within(1e-15));
    }
}
