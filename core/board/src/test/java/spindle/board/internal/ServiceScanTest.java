package spindle.board.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spindle.board.Driver;

class ServiceScanTest {
    @Test
    void aProviderThatCannotBeLoadedIsNamedAndTheOthersAreStillFound(@TempDir Path folder) throws IOException {
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.writeString(services.resolve(Driver.class.getName()), "mission.Misspelt\n");
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
            thread.setContextClassLoader(loader);
            ServiceScan<Driver> scan = ServiceScan.of(Driver.class, driver -> {});
            assertThat(scan.failures()).singleElement().asString().contains("mission.Misspelt not found");
            assertThat(scan.found()).map(Driver::name).contains("tmp117", "nmea");
        } finally {
            thread.setContextClassLoader(before);
        }
    }
}
