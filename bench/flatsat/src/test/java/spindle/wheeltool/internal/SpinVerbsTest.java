package spindle.wheeltool.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tests that spin a wheel must recover the constants that docs/emulator.md gives. */
class SpinVerbsTest {
    @ParameterizedTest
    @CsvSource({"RW4-0.2, 4e-4, 2.4e-6", "RW3-0.06, 1e-4, 2e-7"})
    void aRundownFindsTheFriction(String model, double dry, double wet) throws IOException {
        JsonNode result = new Rig(model).json("rundown --speed -300");
        assertThat(result.get("DRY_FRICTION_ESTIMATE").asDouble()).isCloseTo(-dry, withinPercentage(5));
        assertThat(result.get("WET_FRICTION_ESTIMATE").asDouble()).isCloseTo(wet, withinPercentage(10));
    }

    @ParameterizedTest
    @ValueSource(strings = {"RW4-0.2", "RW3-0.06"})
    void aSweepFollowsSlowWavesLagsFastOnesAndLeavesTheWheelAsItWas(String model) throws IOException {
        Rig rig = new Rig(model);
        rig.wheel.start();
        Map<String, Double> before = rig.wheel.parameters();
        JsonNode result = rig.json("sweep");
        assertThat(result.at("/response/0/gain").asDouble()).isCloseTo(1, within(0.15));
        assertThat(result.at("/response/4/gain").asDouble()).isLessThan(0.8);
        assertThat(result.at("/response/3/phase_deg").asDouble()).isLessThan(-20);
        if (model.startsWith("RW4")) {
            assertThat(result.get("KT_ESTIMATE").asDouble()).isCloseTo(0.025, withinPercentage(15));
            assertThat(result.get("R_ESTIMATE").asDouble()).isCloseTo(3.55, withinPercentage(15));
        }
        assertThat(rig.wheel.parameters()).isEqualTo(before);
        assertThat(rig.emulated.speedRadPerSec()).isCloseTo(0, within(2.0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"RW4-0.2", "RW3-0.06"})
    void aSoundWheelPassesItsSelfTestAndASeizedOneFails(String model, @TempDir Path folder) throws IOException {
        Rig rig = new Rig(model);
        assertThat(rig.json("selftest --out " + folder).get("passed").asBoolean())
                .isTrue();
        assertThat(folder.resolve("report.html")).content().contains("PASSED", "<svg");
        rig.emulated.inject("seize");
        rig.fails(1, "selftest", "error at 100 rad/s");
        assertThat(rig.wheel.mode().mode()).isEqualTo("IDLE");
    }
}
