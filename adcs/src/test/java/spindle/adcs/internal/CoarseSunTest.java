package spindle.adcs.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

class CoarseSunTest {
    private static final List<Vector3D> FACES = List.of(
            Vector3D.PLUS_I, Vector3D.MINUS_I, Vector3D.PLUS_J, Vector3D.MINUS_J, Vector3D.PLUS_K, Vector3D.MINUS_K);

    private final Random random = new Random(7);

    @Test
    void sixFacesGiveTheSumOfAllLightWhateverTheAttitude() {
        for (int i = 0; i < 500; i++) {
            Vector3D sun = direction();
            Vector3D earth = direction().scalarMultiply(0.3);
            List<Double> shares = FACES.stream()
                    .map(normal -> Math.max(0, normal.dotProduct(sun)) + Math.max(0, normal.dotProduct(earth)))
                    .toList();
            assertThat(Vector3D.angle(CoarseSun.direction(FACES, shares), sun.add(earth)))
                    .isLessThan(1e-5);
        }
    }

    @Test
    void aCellWithNoOppositeCountsOnlyWhileItIsLit() {
        List<Vector3D> normals = Stream.concat(FACES.stream(), Stream.of(new Vector3D(0.6, 0, 0.8)))
                .toList();
        for (int i = 0; i < 500; i++) {
            Vector3D sun = direction();
            List<Double> shares = normals.stream()
                    .map(normal -> Math.max(0, normal.dotProduct(sun)))
                    .toList();
            assertThat(Vector3D.angle(CoarseSun.direction(normals, shares), sun))
                    .isLessThan(1e-5);
        }
    }

    @Test
    void darknessEarthshineAndAnUnreadCellGiveNoDirection() {
        assertThat(List.of(
                        List.of(0.0, 0.0, 0.0, 0.0, 0.0, 0.0),
                        List.of(0.0, 0.3, 0.2, 0.0, 0.0, 0.0),
                        List.of(0.0, 1.0, Double.NaN, 0.0, 0.0, 0.0)))
                .allMatch(shares -> CoarseSun.direction(FACES, shares).isNaN());
    }

    private Vector3D direction() {
        return new Vector3D(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).normalize();
    }
}
