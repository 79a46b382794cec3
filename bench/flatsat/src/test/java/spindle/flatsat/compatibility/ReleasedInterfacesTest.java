package spindle.flatsat.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedInterfacesTest {
    private record Source(ReleasedInterface part, String input) {}

    private static final Map<Source, Listing> LISTINGS = new HashMap<>();

    static Stream<Arguments> baselines() throws Exception {
        return Release.all().stream()
                .flatMap(release -> Stream.of(ReleasedInterface.values()).map(part -> Arguments.of(part, release)));
    }

    @ParameterizedTest(name = "{0} of {1}")
    @MethodSource("baselines")
    void allThatWasReleasedIsStillOffered(ReleasedInterface part, Release release, @TempDir Path scratch)
            throws Exception {
        List<String> baseline = Files.readAllLines(release.baseline(part));
        assertThat(baseline).isNotEmpty();

        Source source = new Source(part, part.input(release));
        if (!LISTINGS.containsKey(source)) {
            LISTINGS.put(source, part.list(release, scratch));
        }
        List<String> breaches = LISTINGS.get(source).breaches(baseline);

        if (!breaches.isEmpty()) {
            fail(
                    "%s breaks release %s. Restore these; docs/compatibility.md gives the rules.%n  %s",
                    part, release, String.join("\n  ", breaches));
        }
    }
}
