package spindle.flatsat.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the example of the manual of 0.1.0, as it was written there. */
class ExtensionIT {
    private static final Path EXAMPLE = Path.of("src/test/resources/extension-0.1.0");

    @TempDir
    Path folder;

    @Test
    void anExtensionBuiltWithJavacAgainstTheFlightJarFlies() throws Exception {
        for (String name : List.of("Heater.java", "heater.toml")) {
            Files.copy(EXAMPLE.resolve(name), folder.resolve(name));
        }
        String script = "PATH=\"" + System.getProperty("java.home") + "/bin:$PATH\"\nSPINDLE=$0\n"
                + Files.readString(EXAMPLE.resolve("build.sh"));
        try (Obc shell = new Obc(folder, List.of("bash", "-ec", script, Obc.HOME.toString()))) {
            int status = shell.status();
            assertThat(status).as(shell.out() + shell.err()).isZero();
        }
        assertThat(folder.resolve("out/events.jsonl"))
                .content()
                .contains("heater.switched", "CELSIUS must be a number from -20 to 40");
    }
}
