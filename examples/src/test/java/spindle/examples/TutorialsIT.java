package spindle.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the first two tutorials. {@link NewMissionIT} follows the third, since it builds a mission anyway. */
class TutorialsIT {
    private static final List<String> LINKED = List.of("obc", "config");

    @TempDir
    Path clone;

    /** What the commands write stays out of the real clone. */
    @BeforeEach
    void linkToTheClone() throws IOException {
        for (String name : LINKED) {
            Files.createSymbolicLink(clone.resolve(name), Tutorial.ROOT.resolve(name));
        }
    }

    /** JUnit would warn about links that lead out of its folder. */
    @AfterEach
    void unlink() throws IOException {
        for (String name : LINKED) {
            Files.delete(clone.resolve(name));
        }
    }

    @Test
    void theFirstTenMinutesGoAsWritten() throws Exception {
        Tutorial tutorial = new Tutorial("first-ten-minutes.md", Tutorial.userIn(clone), clone);
        tutorial.onFreePorts()
                .at("## 2. Look at the page", terminal -> {
                    tutorial.awaitOnPage("/", "<title>");
                    tutorial.awaitOnPage("/api/state", "\"payload.mode\":\"(DIAGNOSTIC|DETUMBLING)\"");
                })
                .at(
                        "speeds up to 100 rad/s",
                        terminal -> tutorial.awaitOnPage("/api/state", "\"wheel.w2.speed\":(99|100)\\b"))
                .at(
                        "click **Seize** on wheel `w2`",
                        terminal -> tutorial.post("/api/fault", "{\"fault\": \"wheel-seize w2\"}"))
                .at(
                        "Open `out/wheel-seize/report.html`",
                        terminal -> assertThat(clone.resolve("out/wheel-seize/report.html"))
                                .isNotEmptyFile())
                .follow();
    }

    @Test
    void theFirstWheelGoesAsWritten() throws Exception {
        new Tutorial("first-wheel.md", Tutorial.userIn(clone), clone)
                .substitute("/tmp/wheel", clone.resolve("wheel").toString())
                .follow();
    }
}
