package spindle.flatsat.internal.bench;

import java.nio.file.Path;

/** Where this installation keeps its own files. */
public final class Home {
    private Home() {}

    /** Returns the reference spacecraft's configuration. The launcher says where the installation is. */
    public static Path flatsatConfig() {
        return Path.of(System.getProperty("spindle.home", ""), "config", "flatsat.toml");
    }
}
