package spindle.flatsat.internal.bench;

import java.nio.file.Files;
import java.nio.file.Path;

/** Where this installation keeps its own files. */
public final class Home {
    private Home() {}

    /** Returns the reference spacecraft's configuration. The launcher says where the installation is. */
    public static Path flatsatConfig() {
        return Path.of(System.getProperty("spindle.home", ""), "config", "flatsat.toml");
    }

    /** Returns what to type, in the working folder, to run this installation. */
    public static Path launcher() {
        Path home = Path.of(System.getProperty("spindle.home", "")).toAbsolutePath();
        if (Files.notExists(home.resolve("obc"))) {
            return Path.of("obc");
        }
        return home.equals(Path.of("").toAbsolutePath()) ? Path.of("./obc") : home.resolve("obc");
    }
}
