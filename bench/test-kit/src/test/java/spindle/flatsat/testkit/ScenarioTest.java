package spindle.flatsat.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.app.DataFiles;
import spindle.app.Extension;
import spindle.app.Obc;
import spindle.flatsat.Model;
import spindle.flatsat.ModelContext;

public class ScenarioTest {
    private static final String NOTE = "-a \"b\", c";
    private static final Scenario SHORT = Scenario.fromText("duration_s = 5");

    @TempDir
    Path folder;

    public static final class Own implements Extension, Model {
        @Override
        public void install(Obc obc) {
            obc.textChannel("own.note", "", () -> NOTE);
            obc.channel("own.gain", "", "", obc.parameter("gain", Double.NaN));
            obc.flagChannel("own.ready", "", () -> true);
            obc.require(DataFiles.class).write("own.txt", NOTE.getBytes(UTF_8), result -> {});
        }

        @Override
        public void install(ModelContext context) {
            context.truth("own.seconds", () -> Math.rint(context.world().seconds()));
        }
    }

    public static final class Broken implements Extension {
        @Override
        public void install(Obc obc) {
            throw new IllegalStateException("a slip");
        }
    }

    @Test
    void aTestSeesEventsTelemetryTruthAndFiles() {
        ScenarioResult result = Scenario.fromText("duration_s = 9\nat = [{ t = 2, fault = 'sun-missing' }]")
                .with(Own.class)
                .set("user.gain", 2.5)
                .run();

        assertThat(result.events("bench.fault"))
                .singleElement()
                .hasToString("at 2.0 s: bench.fault {\"fault\":\"sun-missing\"}");
        assertThat(result.text("own.note")).hasValue(NOTE);
        assertThat(result.number("own.gain")).isEqualTo(2.5);
        assertThat(result.number("own.ready")).isEqualTo(1);
        assertThat(result.number("sun.x")).isNaN();
        assertThat(result.truth("own.seconds")).isEqualTo(9);
        assertThat(result.files()).containsExactly("own.txt");
        assertThat(result.file("own.txt")).asString(UTF_8).isEqualTo(NOTE);
        assertThatThrownBy(() -> result.file("no.txt")).hasMessageContaining("its files are [own.txt]");
        assertThatThrownBy(() -> result.number("own.gian")).hasMessageContaining("did you mean own.gain?");
        assertThatThrownBy(() -> result.number("own.note")).hasMessageContaining("use text");
    }

    @Test
    void aFailureNamesTheScenarioTheCheckTheWarningsAndTheReport() throws Exception {
        Files.writeString(folder.resolve("c.toml"), "spacecraft.id = 'own'");
        Path file = Files.writeString(folder.resolve("s.toml"), """
                config_file = "c.toml"
                duration_s = 5
                at = [{ t = 1, command = "nopo" }]
                expect = [{ truth = "computer_on", equals = 0 }]
                """);

        assertThatThrownBy(Scenario.fromFile(file).seed(7).output(folder.resolve("out"))::run)
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll(
                        "s.toml failed, with seed 7", "computer_on", "did you mean noop?", "out/report.html");
        assertThat(folder.resolve("out/report.html")).exists();
    }

    @Test
    void aSlipInTheSetUpIsNoAssertionError() {
        assertThatIllegalArgumentException()
                .isThrownBy(Scenario.fromText("duration_s = 5\nsede = 1")::run)
                .withMessageStartingWith("scenario:2")
                .withMessageContaining("seed");
        assertThatIllegalArgumentException()
                .isThrownBy(SHORT.with(Broken.class)::run)
                .withMessageContainingAll(Broken.class.getName(), "a slip");
        assertThatIllegalArgumentException()
                .isThrownBy(SHORT.with(String.class)::run)
                .withMessageContaining("must implement");
    }

    @Test
    void aRunsOwnClassesDoNotReachTheNext() {
        SHORT.with(Own.class).run();
        assertThat(SHORT.run().files()).isEmpty();
    }
}
