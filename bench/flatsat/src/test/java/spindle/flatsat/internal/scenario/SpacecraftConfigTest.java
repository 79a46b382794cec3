package spindle.flatsat.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spindle.adcs.internal.SensorModel;
import spindle.app.internal.config.AdcsConfig;
import spindle.app.internal.config.FlightConfig;
import spindle.flatsat.internal.bench.Home;
import spindle.settings.internal.Document;

/** The keys that describe a team's own spacecraft. */
class SpacecraftConfigTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            spacecraft.inertia=[0.31, 0.1, 0.1]                    | is impossible
            spacecraft.inertia=[[1, 0.9, 0], [0.9, 1, 0], [0, 0, 1]] | its principal moments are 0.1000, 1.000 and 1.900
            spacecraft.inertia=[[1, 2, 0], [2, 1, 0], [0, 0, 1]]   | products of inertia are too large
            spacecraft.inertia=[[1, 0.1, 0], [-0.1, 1, 0], [0, 0, 1]] | must be symmetric
            spacecraft.inertia=[[1, 0, 0], [0, 1, 0]]              | three rows
            adcs.boresight=[0, 0, 0]                               | is zero
            adcs.second_axis=[0, 0, -2]                            | nearly parallel to adcs.boresight
            sun_sensor.normals=[[0, 0, 1], [0, 0, -1]]             | must face each side
            """)
    void whatNoSpacecraftCanHaveIsRefused(String setting, String words) {
        assertThatThrownBy(() -> read("flatsat.toml", setting)).hasMessageContaining(words);
    }

    @Test
    void aDriverGivesItsChipsErrorsAndTheConfigurationGoesBeforeIt() throws Exception {
        SensorModel sensors =
                read("flight.toml", "magnetometer.noise=1e-6").adcs().sensors().model();
        assertThat(sensors.gyro().noise()).isEqualTo(Math.toRadians(0.08));
        assertThat(sensors.field().noise()).isEqualTo(1e-6);
        assertThat(sensors.sun().cells()).hasSize(6);
    }

    @Test
    void aLightBodyKeepsLessMomentumInItsWheels() throws Exception {
        AdcsConfig light =
                read("flatsat.toml", "spacecraft.inertia=[0.1, 0.1, 0.085]").adcs();
        assertThat(light.wheelBiasRadPerSec()).isCloseTo(20, within(1e-9));
        assertThat(light.tuning().unloadShare()).isCloseTo(0.025, within(1e-9));
    }

    private static FlightConfig read(String profile, String setting) throws Exception {
        Document document = Document.read(Home.flatsatConfig().resolveSibling(profile));
        document.set(setting);
        return FlightConfig.read(document);
    }
}
