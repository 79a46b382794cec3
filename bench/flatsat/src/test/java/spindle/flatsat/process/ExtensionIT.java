package spindle.flatsat.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the example of the page on extending, as it is written there. */
class ExtensionIT {
    @TempDir
    Path folder;

    @Test
    void thePagesExampleBuildsAndFlies() throws Exception {
        String page = Files.readString(Obc.HOME.resolve("docs/extending.md"));
        Files.writeString(folder.resolve("Heater.java"), block(page, "java"));
        Files.writeString(folder.resolve("heater.toml"), block(page, "toml"));
        String java = "PATH=\"" + System.getProperty("java.home") + "/bin:$PATH\"\n";
        try (Obc shell = new Obc(
                folder, List.of("bash", "-ec", java + "SPINDLE=$0\n" + block(page, "sh"), Obc.HOME.toString()))) {
            int status = shell.status();
            assertThat(status).as(shell.out() + shell.err()).isZero();
        }
        assertThat(folder.resolve("out/events.jsonl"))
                .content()
                .contains("heater.switched", "CELSIUS must be a number from -20 to 40");
    }

    private static String block(String page, String language) {
        int start = page.indexOf("```" + language + "\n") + language.length() + 4;
        return page.substring(start, page.indexOf("```", start));
    }
}
