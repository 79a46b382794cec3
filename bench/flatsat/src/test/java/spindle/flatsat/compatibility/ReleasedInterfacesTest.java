package spindle.flatsat.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedInterfacesTest {
    record Source(ReleasedInterface part, String input) {}

    private static final Map<Source, FutureTask<Listing>> LISTINGS = new HashMap<>();

    @TempDir
    static Path scratch;

    /** The demo is a process of its own, so it can run while the other listings are made. */
    @BeforeAll
    static void startTheDemo() throws Exception {
        for (Release release : Release.all()) {
            new Thread(listing(ReleasedInterface.MQTT_AND_HTTP, release), "demo-" + release).start();
        }
    }

    /** Returns the task that makes a listing. It does its work only once, however often it is run. */
    private static FutureTask<Listing> listing(ReleasedInterface part, Release release) throws IOException {
        return LISTINGS.computeIfAbsent(
                new Source(part, part.input(release)),
                source -> new FutureTask<>(() -> part.list(release, Files.createTempDirectory(scratch, part.name()))));
    }

    static Stream<Arguments> baselines() throws Exception {
        List<Release> releases = Release.all();
        return Stream.of(ReleasedInterface.values())
                .flatMap(part -> releases.stream().map(release -> Arguments.of(part, release)));
    }

    @ParameterizedTest(name = "{0} of {1}")
    @MethodSource("baselines")
    void allThatWasReleasedIsStillOffered(ReleasedInterface part, Release release) throws Exception {
        List<String> baseline = Files.readAllLines(release.baseline(part));
        assertThat(baseline).isNotEmpty();

        FutureTask<Listing> listing = listing(part, release);
        listing.run();
        List<String> breaches = listing.get().breaches(baseline);

        if (!breaches.isEmpty()) {
            fail(
                    "%s breaks release %s. Restore these; docs/compatibility.md gives the rules.%n  %s",
                    part, release, String.join("\n  ", breaches));
        }
    }
}
