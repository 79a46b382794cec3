package spindle.flatsat.compatibility;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Writes the baselines of the release folder that the property {@code spindle.release} names, from the build on the
 * class path. It is a JUnit method so that Maven supplies that class path, and it runs only when asked for by name.
 */
class BaselineWriter {
    @Test
    void write(@TempDir Path scratch) throws Exception {
        String folder = Objects.requireNonNull(System.getProperty("spindle.release"), "give -Dspindle.release=FOLDER");
        Release release = new Release(Path.of(folder).toAbsolutePath().normalize());
        for (ReleasedInterface part : ReleasedInterface.values()) {
            Path own = Files.createDirectory(scratch.resolve(part.name()));
            Files.write(release.baseline(part), part.list(release, own).baseline());
        }
    }
}
