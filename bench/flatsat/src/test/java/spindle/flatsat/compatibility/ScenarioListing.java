package spindle.flatsat.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Runs a release's scenarios, which must be accepted, and lists the files, truth columns and summary fields. */
final class ScenarioListing {
    private ScenarioListing() {}

    static Listing of(Release release, Path scratch) throws IOException {
        Listing listing = new Listing();
        for (Path scenario : release.tomlFiles("scenarios")) {
            Path out = scratch.resolve(scenario.getFileName());
            ObcCommand.Result result = ObcCommand.run("sim", scenario.toString(), "--out", out.toString());
            assertThat(out.resolve("summary.json"))
                    .withFailMessage("A scenario of %s is refused:%n%s", release, result.err())
                    .exists();
            String prefix = Listing.prefix(scenario);
            try (Stream<Path> files = Files.list(out)) {
                files.forEach(file -> listing.offers(prefix + "output file " + file.getFileName()));
            }
            for (String column :
                    Files.readAllLines(out.resolve("truth.csv")).get(0).split(",", -1)) {
                listing.offers(prefix + "truth column " + column);
            }
            ObcCommand.JSON
                    .readTree(out.resolve("summary.json").toFile())
                    .fieldNames()
                    .forEachRemaining(field -> listing.offers(prefix + "summary field " + field));
        }
        return listing;
    }
}
