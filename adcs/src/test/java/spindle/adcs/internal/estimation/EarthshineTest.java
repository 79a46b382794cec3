package spindle.adcs.internal.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.hipparchus.geometry.euclidean.threed.Vector3D;
import org.junit.jupiter.api.Test;
import spindle.adcs.Surroundings;

class EarthshineTest {
    /* The view factor of a sphere from a plate that faces it is (R/r)^2, and from one edge-on it is the formula below. */
    @Test
    void underAnOverheadSunACellSeesTheAlbedoTimesItsViewFactor() {
        double ratio = 6378.137 / 6878.137;
        double limb = Math.asin(ratio);
        Earthshine earthshine = new Earthshine();
        earthshine.moveTo(new Surroundings(
                new Vector3D(0, 0, 6_878_137), new Vector3D(7600, 0, 0), Vector3D.PLUS_K, false, Vector3D.PLUS_I, 0));
        assertThat(-earthshine.before(Vector3D.MINUS_K).getZ()).isCloseTo(0.3 * ratio * ratio, within(0.005));
        assertThat(earthshine.before(Vector3D.PLUS_J).getY())
                .isCloseTo(0.3 * (limb - Math.sin(2 * limb) / 2) / Math.PI, within(0.003));
        assertThat(earthshine.before(Vector3D.PLUS_K)).isEqualTo(Vector3D.ZERO);
    }
}
