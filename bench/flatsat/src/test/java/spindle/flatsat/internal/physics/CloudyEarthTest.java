package spindle.flatsat.internal.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;

class CloudyEarthTest {
    private static final Vector3D ABOVE = new Vector3D(0, 0, 6_878_137);

    /* The view factor of a sphere from a plate that faces it is (R/r)^2. */
    @Test
    void anEvenEarthGivesItsAlbedoTimesTheViewFactorAndANightSideNothing() {
        CloudyEarth earth = new CloudyEarth(new Imperfections.Cells(0, 0, 0, 0.3, 0), new SplittableRandom(1));
        earth.lookFrom(ABOVE, Vector3D.PLUS_K, Quaternion.IDENTITY);
        assertThat(earth.on(Vector3D.MINUS_K)).isCloseTo(0.3 * Math.pow(6378.137 / 6878.137, 2), within(0.005));
        earth.lookFrom(ABOVE, Vector3D.MINUS_K, Quaternion.IDENTITY);
        assertThat(earth.on(Vector3D.MINUS_K)).isZero();
    }

    @Test
    void cloudsMakeOnePlaceMuchBrighterThanAnother() {
        CloudyEarth earth = new CloudyEarth(new Imperfections.Cells(0, 0, 0, 0.3, 0.15), new SplittableRandom(1));
        DoubleSummaryStatistics light = new DoubleSummaryStatistics();
        for (int place = 0; place < 60; place++) {
            earth.lookFrom(ABOVE, Vector3D.PLUS_K, Quaternion.turn(new Vector3D(0.1 * place, 0, 0)));
            light.accept(earth.on(Vector3D.MINUS_K));
        }
        assertThat(light.getMax() - light.getMin()).isGreaterThan(0.15);
    }
}
