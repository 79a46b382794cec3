package spindle.flatsat;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import spindle.flatsat.internal.bench.Home;
import spindle.flatsat.internal.scenario.DryStart;
import spindle.ground.internal.ReferencePage;
import spindle.ground.internal.command.Messages;
import spindle.settings.internal.Document;

class ManualTest {
    private static final Path ROOT = Path.of("../..");

    @Test
    void theReferenceIsTheDictionaryOfTheReferenceSpacecraft() throws Exception {
        String page = ReferencePage.of(Messages.read(DryStart.dictionaryJson(Document.read(Home.flatsatConfig()))));

        assertThat(Files.readString(ROOT.resolve("docs/reference.md")).strip().equals(page.strip()))
                .as("./obc dictionary --format markdown > docs/reference.md")
                .isTrue();
    }

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        List<Path> pages = new ArrayList<>(List.of(ROOT.resolve("README.md"), ROOT.resolve("CONTRIBUTING.md")));
        try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
            docs.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
        }
        for (Path page : pages) {
            Matcher link = Pattern.compile("]\\(([\\w./-]*)(?:#([\\w-]+))?\\)").matcher(Files.readString(page));
            while (link.find()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as("%s in %s", link.group(), page).exists();
                if (link.group(2) != null) {
                    assertThat(anchors(target))
                            .as("%s in %s", link.group(), page)
                            .contains(link.group(2));
                }
            }
        }
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .strip()
                        .replace(' ', '-'))
                .toList();
    }
}
