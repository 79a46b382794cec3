package spindle.flatsat.compatibility;

import java.io.IOException;
import java.lang.module.ModuleDescriptor.Version;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The baselines and samples of one release, which are a folder named after its version. */
record Release(Path folder) {
    static List<Release> all() throws IOException, URISyntaxException {
        Path root = Path.of(Release.class.getResource("/compatibility").toURI());
        try (Stream<Path> entries = Files.list(root)) {
            return entries.filter(Files::isDirectory).sorted().map(Release::new).toList();
        }
    }

    boolean isAtLeast(String version) {
        return Version.parse(toString()).compareTo(Version.parse(version)) >= 0;
    }

    Path configuration(String name) {
        return folder.resolve("configurations").resolve(name);
    }

    List<Path> tomlFiles(String subfolder) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve(subfolder))) {
            return files.filter(file -> file.toString().endsWith(".toml"))
                    .sorted()
                    .toList();
        }
    }

    Path baseline(ReleasedInterface part) {
        return folder.resolve(part.name().toLowerCase(Locale.ROOT).replace('_', '-') + ".txt");
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }
}
