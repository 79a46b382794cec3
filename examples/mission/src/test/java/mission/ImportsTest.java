package mission;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The compiler sees all of Spindle, so these tests keep the mission to the part that it may use. */
class ImportsTest {
    @Test
    void nothingUsesAnInternalPackageSinceAnyReleaseMayChangeThose() throws IOException {
        assertEquals(List.of(), sourcesWith("spindle(\\.\\w+)+\\.internal\\.", "src"));
    }

    @Test
    void onlyModelsUseTheBenchSinceTheSpacecraftDoesNotLoadIt() throws IOException {
        List<Path> files = sourcesWith("import (static )?(spindle\\.flatsat|mission\\.model)\\.", "src/main");
        files.removeIf(file -> file.startsWith("src/main/java/mission/model"));
        assertEquals(List.of(), files);
    }

    private static List<Path> sourcesWith(String regex, String folder) throws IOException {
        List<Path> found = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of(folder))) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".java")).toList()) {
                if (Pattern.compile(regex).matcher(Files.readString(file)).find()) {
                    found.add(file);
                }
            }
        }
        return found;
    }
}
