package spindle.flatsat.internal.campaign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShardsTest {
    // Version 1 of the results. Every later program must go on reading it.
    private static final String FIRST = """
            {"campaign_results":1,"build":"abc","order":{"first":7,"seeds":3,"computers":1,"mission_s":5400},"missions":3,"shard":"1/2"}
            {"mission":2,"name":"seed 9","seed":9,"breaches":[],"uncovered":true,"simulated_s":5400,"exempt_s":{"coils_off/manual_mode":62},"wall_ms":2000,"evidence":""}
            {"mission":0,"name":"seed 7","seed":7,"breaches":[],"uncovered":false,"simulated_s":5400,"exempt_s":{},"wall_ms":1000,"evidence":""}
            """;
    private static final String SECOND = """
            {"campaign_results":1,"build":"abc","order":{"first":7,"seeds":3,"computers":1,"mission_s":5400},"missions":3,"shard":"2/2"}
            {"mission":1,"name":"seed 8","seed":8,"breaches":[{"rule":"coils_off","clause":"","t":20.0,"figure":16.0,"limit":null,"words":"left on"}],"uncovered":false,"simulated_s":5400,"exempt_s":{"coils_off/manual_mode":100},"wall_ms":3000,"evidence":"duration_s = 25\\n"}
            """;
    private static final Order REDUNDANT = new Order.Seeds(5, 3, 5400, 2, false);

    @TempDir
    Path folder;

    @Test
    void resultsOfVersion1MergeIntoOneReport() throws Exception {
        Tally tally = merge(FIRST, SECOND);

        assertThat(tally.passed()).isFalse();
        assertThat(folder.resolve("out/summary.json"))
                .content()
                .contains(
                        "{\"format\":1,\"passed\":false,\"first\":7,\"seeds\":3,\"computers\":1,",
                        "\"wall_s\":6.0",
                        "\"uncovered\":[9]",
                        "\"broken\":[\"left on\"]",
                        "{\"rule\":\"coils_off\",\"exemption\":\"manual_mode\",\"seconds\":162,\"share\":0.01}");
        assertThat(folder.resolve("out/seed-8.toml")).hasContent("duration_s = 25");
    }

    static List<Arguments> unfit() {
        return List.of(
                Arguments.of("shard 2/2 is missing", List.of(FIRST)),
                Arguments.of("overlap", List.of(FIRST, SECOND, SECOND)),
                Arguments.of("overlaps", List.of(FIRST, SECOND.replace("2/2", "2/3"))),
                Arguments.of("another build", List.of(FIRST, SECOND.replace("abc", "abd"))),
                Arguments.of("another campaign", List.of(FIRST, SECOND.replace("\"first\":7", "\"first\":8"))),
                Arguments.of("has 1 of its 2 missions", List.of(FIRST.strip(), SECOND)),
                Arguments.of(":3 is damaged", List.of(FIRST.replace("\"mission\":0", "\"mission\":2"), SECOND)),
                Arguments.of("has format 2", List.of(FIRST.replace("results\":1", "results\":2"), SECOND)),
                Arguments.of("not a campaign's results", List.of("notes\n")));
    }

    @ParameterizedTest
    @MethodSource("unfit")
    void aMergeNamesWhatDoesNotFitAndWritesNothing(String words, List<String> logs) {
        assertThatIOException()
                .isThrownBy(() -> merge(logs.toArray(String[]::new)))
                .withMessageContaining(words);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void aShardThatWasKilledInTheMiddleOfALineFliesOnlyWhatIsLeft() throws Exception {
        assertThat(fly(new Shard(1, 2))).containsExactly(5L, 7L);
        assertThat(fly(new Shard(2, 2))).containsExactly(6L);
        Path log = folder.resolve("results-1-of-2.jsonl");
        String whole = Files.readString(log);
        Files.writeString(log, whole.substring(0, whole.length() - 20));

        assertThat(fly(new Shard(1, 2))).containsExactly(7L);
        assertThat(Merge.of(List.of(folder), folder).json()).contains("\"flown\":3,", "\"computers\":2,");
    }

    @Test
    void aShardDoesNotGoOnFromAnotherBuildsResults() throws Exception {
        Path log = Files.writeString(folder.resolve("results-1-of-2.jsonl"), FIRST);

        assertThatIOException()
                .isThrownBy(() -> fly(new Shard(1, 2)))
                .withMessageContaining("delete it, or use another --out");
        assertThat(log).hasContent(FIRST);
    }

    @ParameterizedTest
    @ValueSource(strings = {"summary.json", "results.jsonl"})
    void aFileThatNoCampaignMadeIsRefusedAndKept(String name) throws Exception {
        Path file = Files.writeString(folder.resolve(name), "{\"format\":1,\"passed\":true}\n");

        assertThatIOException().isThrownBy(() -> fly(Shard.WHOLE)).withMessageContaining("is left as it is");
        assertThat(file).hasContent("{\"format\":1,\"passed\":true}");
    }

    @Test
    void aFailureNeverReplacesAFileOfItsName() throws Exception {
        Path mine =
                Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("seed-8.toml"), "mine");

        merge(FIRST, SECOND);
        merge(FIRST, SECOND);

        assertThat(mine).hasContent("mine");
        assertThat(folder.resolve("out").toFile().list())
                .containsExactlyInAnyOrder("seed-8.toml", "seed-8.2.toml", "summary.json");
    }

    private List<Long> fly(Shard shard) throws Exception {
        List<Long> seeds = new ArrayList<>();
        new Campaign(REDUNDANT, false).fly(shard, folder, 1, new Campaign.Listener() {
            @Override
            public void flown(Result result, Optional<Path> file) {
                seeds.add(result.seed());
            }
        });
        return seeds;
    }

    private Tally merge(String... logs) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String log : logs) {
            files.add(Files.writeString(folder.resolve("log-" + files.size()), log));
        }
        return Merge.of(files, folder.resolve("out"));
    }
}
