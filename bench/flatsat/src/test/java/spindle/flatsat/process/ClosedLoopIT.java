package spindle.flatsat.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.emulator.internal.EmulatedModel;
import spindle.emulator.internal.EmulatedWheel;
import spindle.flatsat.link.Eventually;
import spindle.flatsat.link.Observer;
import spindle.wheel.WheelBus;
import spindle.wheel.WheelModel;

/** The demo with its wheels in another process, behind a pseudo-terminal, as real ones are behind a port. */
class ClosedLoopIT {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final double[] INERTIA = {0.31, 0.29, 0.17};

    @TempDir
    Path folder;

    @Test
    void aWheelOnAPortTurnsTheSimulatedBodyAndIsBrakedAtTheEnd() throws Exception {
        double momentumNms = 100 * new EmulatedWheel(EmulatedModel.RW4_02, 0x61, 0).inertiaKgM2();
        try (Obc emulator = new Obc(
                folder, "emulate", "--model", "RW4-0.2", "--address", "0x61,0x62,0x64,0x67", "--link", "wheels")) {
            emulator.await("emulating");
            try (Obc demo = new Obc(
                    folder,
                    "demo --mqtt-port 0 --http-port 0 --set bus.a.port=wheels --set flatsat.rate_deg_s=[0,0,0]"
                            .split(" "))) {
                assertThat(demo.await("noop").out()).contains("at 1 times real time");
                assertThat(demo.err()).contains("the payload waits for a command");
                Matcher url = Pattern.compile("tcp://127\\.0\\.0\\.1:\\d+").matcher(demo.out());
                assertThat(url.find()).isTrue();
                try (Observer ground = new Observer(url.group(), "tm/health")) {
                    health(
                            ground,
                            values -> values.path("wheel.w1.state").asText().equals("RUNNING"));
                    String cmd = "cmd --broker " + url.group() + " --id sat1 --key state/demo/command.key ";
                    Obc.ok(folder, (cmd + "payload mode MANUAL").split(" "));
                    Obc.ok(folder, (cmd + "wheel speed w1 100").split(" "));
                    JsonNode values = health(
                            ground, all -> Math.abs(all.path("wheel.w1.speed").asDouble() - 100) < 0.5);
                    // The total momentum stays zero, and w1 is along (1, 1, 1). The margin is for the gyro's errors.
                    for (int axis = 0; axis < 3; axis++) {
                        assertThat(values.path("gyro." + "xyz".charAt(axis)).asDouble())
                                .isCloseTo(-momentumNms / Math.sqrt(3) / INERTIA[axis], within(0.012));
                    }
                }
                demo.terminate();
                assertThat(demo.out()).doesNotContain("DIAGNOSTIC");
                assertThat(demo.err())
                        .contains("bringing the real wheels to rest")
                        .doesNotContain("braked");
            }
            try (WheelBus bus = WheelBus.open(folder.resolve("wheels").toString())) {
                assertThat(bus.wheel(WheelModel.RW4_02, 0x61).get("SPEED")).isCloseTo(0, within(2.0));
            }
        }
    }

    private static JsonNode health(Observer ground, Predicate<JsonNode> wanted) throws Exception {
        JsonNode[] values = {JSON.missingNode()};
        Eventually.holds("the wanted health", () -> {
            for (String text : ground.texts("tm/health")) {
                values[0] = JSON.readTree(text).path("values");
            }
            return wanted.test(values[0]);
        });
        return values[0];
    }
}
