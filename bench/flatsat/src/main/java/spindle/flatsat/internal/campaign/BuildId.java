package spindle.flatsat.internal.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.ZipFile;
import spindle.flatsat.internal.bench.Home;

/**
 * Names the build that flies: a hash of everything on the class path and of the reference spacecraft. It takes no dates
 * or paths, so that machines which have built the same source agree.
 */
final class BuildId {
    private BuildId() {}

    static String read() throws IOException {
        SortedMap<String, Long> checksums = new TreeMap<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            Path path = Path.of(entry);
            if (!entry.isEmpty() && Files.isDirectory(path)) {
                try (Stream<Path> files = Files.walk(path)) {
                    for (Path file : files.filter(Files::isRegularFile).toList()) {
                        checksums.putIfAbsent(path.relativize(file).toString(), checksum(file));
                    }
                }
            } else if (Files.isRegularFile(path)) {
                try (ZipFile jar = new ZipFile(path.toFile())) {
                    jar.stream()
                            .filter(each -> !each.isDirectory())
                            .forEach(each -> checksums.putIfAbsent(each.getName(), each.getCrc()));
                }
            }
        }
        checksums.keySet().removeIf(name -> name.startsWith("META-INF/") && !name.startsWith("META-INF/services/"));
        checksums.put("config/flatsat.toml", checksum(Home.flatsatConfig()));
        return UUID.nameUUIDFromBytes(checksums.toString().getBytes(UTF_8))
                .toString()
                .replace("-", "")
                .substring(0, 12);
    }

    private static long checksum(Path file) throws IOException {
        CRC32 crc = new CRC32();
        crc.update(Files.readAllBytes(file));
        return crc.getValue();
    }
}
