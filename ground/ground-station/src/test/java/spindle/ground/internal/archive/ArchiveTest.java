package spindle.ground.internal.archive;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spindle.ground.internal.archive.Spans.Span;
import spindle.ground.internal.command.Messages;
import spindle.link.internal.Topic;

class ArchiveTest {
    @TempDir
    Path folder;

    @Test
    void aRecordThatComesAgainIsKeptOnceEvenAfterTheStationHasRestarted() throws IOException {
        for (int start = 0; start < 2; start++) {
            try (Archive archive = new Archive(folder, "sat1", 100)) {
                add(archive, wod(1, 120, 1), wod(1, 60, 0), wod(1, 120, 1), wod(1, 240, 3));
                assertThat(archive.counts()).containsEntry("wod", 3L);
                assertThat(archive.missing("wod", new Span(0, 5))).containsExactly(new Span(2, 2), new Span(4, 5));
            }
        }
        assertThat(csv("wod")).isEqualTo("epoch,seconds,sequence,utc,v\n1,60,0,,0\n1,120,1,,1\n1,240,3,,3\n");
    }

    @Test
    void afterARestartOnBoardOneUnchangedRecordVouchesForThoseBelowItAndNoOthers() throws IOException {
        try (Archive archive = new Archive(folder, "sat1", 100)) {
            add(archive, wod(1, 60, 0), wod(1, 120, 1), wod(1, 180, 2), wod(1, 240, 3), wod(2, 120, 3));
            assertThat(archive.missing("wod", new Span(0, 3))).containsExactly(new Span(0, 2));
            add(archive, wod(1, 120, 1));
            assertThat(archive.missing("wod", new Span(0, 3))).containsExactly(new Span(2, 2));
            add(archive, wod(2, 60, 2));
            assertThat(archive.missing("wod", new Span(0, 3))).isEmpty();
            assertThat(archive.counts()).containsEntry("wod", 6L);
        }
    }

    @Test
    void anOlderEpochOfAComputerThatStartedAloneIsKeptAndComesLast() throws IOException {
        String alone = "{\"computer.epoch_confirmed\":false}";
        for (Entry[] heard : new Entry[][] {
            {health(0, 4, "{}"), wod(0, 60, 0), health(202, 4, alone), wod(202, 60, 1), event(202)},
            {event(101), health(101, 4, alone), health(101, 8, alone), wod(101, 60, 1)},
            {wod(102, 60, 2), health(203, 4, "{}"), wod(203, 60, 2)}
        }) {
            try (Archive archive = new Archive(folder, "sat1", 3)) {
                add(archive, heard);
                assertThat(archive.timeline().epochs())
                        .last()
                        .extracting(Timeline.Stretch::epoch)
                        .isEqualTo(heard[heard.length - 1].epoch());
            }
        }
        assertThat(csv("wod").lines().skip(1))
                .map(row -> row.split(",", 2)[0])
                .containsExactly("0", "102", "202", "101", "203");
        assertThat(csv("health").lines().skip(1))
                .map(row -> row.split(",", 2)[0])
                .containsExactly("101", "101", "203");
        try (History history = new History(folder)) {
            assertThat(history.events("", false, 1).findValuesAsText("epoch")).containsExactly("101");
        }
    }

    @Test
    void anotherProgramsDatabaseIsLeftAsItIs() throws SQLException {
        sql("CREATE TABLE photos (name TEXT)");
        assertThatThrownBy(() -> new Archive(folder, "sat1", 10).close()).hasMessageContaining("another program");
    }

    @Test
    void onlyLiveGroupsAreTrimmed() throws IOException {
        try (Archive archive = new Archive(folder, "sat1", 2)) {
            for (int i = 0; i < 5; i++) {
                add(archive, wod(1, i, i), health(1, i, "{\"v\":" + i + "}"));
            }
            assertThat(archive.counts()).isEqualTo(Map.of("wod", 5L, "health", 2L));
        }
        assertThat(csv("health")).isEqualTo("epoch,seconds,utc,v\n1,3,,3\n1,4,,4\n");
    }

    @Test
    void csvHasEveryChannelThatThereHasBeenAndTextStaysText() throws IOException {
        try (Archive archive = new Archive(folder, "sat1", 100)) {
            add(
                    archive,
                    health(1, 4, "{\"a\":-1.5,\"t\":\"=1+1\"}"),
                    health(2, 4, "{\"t\":\"x,\\\"y\",\"@b\":true,\"a\":null}"));
        }
        assertThat(csv("health")).isEqualTo("epoch,seconds,utc,a,t,'@b\n1,4,,-1.5,'=1+1,\n2,4,,,\"x,\"\"y\",true\n");
    }

    @Test
    void aPlotJoinsTheLogsAndBreaksAtSilenceAndAtARestart() throws IOException {
        try (Archive archive = new Archive(folder, "sat1", 100);
                History history = new History(folder)) {
            add(
                    archive,
                    health(1, 4, "{\"v\":7}"),
                    wod(1, 60, 0),
                    health(1, 500, "{\"v\":8}"),
                    health(2, 4, "{\"v\":9}"));
            assertThat(history.channels(history.logs(), archive.timeline())
                            .series(List.of("v", "no\"ne"), 0, 600_000, 600)
                            .get(0))
                    .hasToString("[[4.0,60.0,60.001,500.0,500.999,505.0],[7,0,null,8,null,9]]");
        }
    }

    @Test
    void anArchiveOfVersionOneIsRead() throws Exception {
        try (InputStream sample = getClass().getResourceAsStream("archive-v1.sql")) {
            sql(new String(sample.readAllBytes(), UTF_8));
        }
        try (Archive archive = new Archive(folder, "sat1", 100)) {
            assertThat(archive.missing("event", new Span(6, 7))).containsExactly(new Span(6, 6));
        }
        assertThat(csv("event")).isEqualTo("epoch,seconds,sequence,severity,name,data\n3,12.5,7,INFO,link.up,{}\n");
    }

    @Test
    void anotherSpacecraftsArchiveOrANewerOneIsLeftAlone() throws Exception {
        new Archive(folder, "sat1", 1).close();
        assertThatThrownBy(() -> new Archive(folder, "sat2", 1)).hasMessageContaining("is that of sat1");
        sql("PRAGMA user_version = 2");
        byte[] before = Files.readAllBytes(folder.resolve("archive.db"));
        assertThatThrownBy(() -> new Archive(folder, "sat1", 1)).hasMessageContaining("is of version 2");
        assertThat(folder.resolve("archive.db")).hasBinaryContent(before);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "[]",
                "{\"values\":{}}",
                "{\"epoch\":1,\"seconds\":-1,\"values\":{}}",
                "{\"epoch\":1,\"seconds\":1e99,\"values\":{}}",
                "{\"epoch\":1,\"seconds\":1,\"values\":3}"
            })
    void aMessageWithNoTimeOrNoValuesIsNoEntry(String json) {
        assertThat(Entry.of(Topic.WOD, Messages.read(json))).isEmpty();
    }

    @Test
    void spansAgreeWithABitSet() {
        Random random = new Random(1);
        for (int round = 0; round < 300; round++) {
            Spans spans = new Spans();
            BitSet absent = new BitSet();
            absent.set(10, 91);
            for (int i = random.nextInt(30); i > 0; i--) {
                int first = random.nextInt(100);
                int last = first + random.nextInt(6);
                spans.add(new Span(first, last));
                absent.clear(first, last + 1);
            }
            assertThat(spans.missing(new Span(10, 90)).stream()
                            .flatMapToLong(gap -> LongStream.rangeClosed(gap.first(), gap.last()))
                            .toArray())
                    .isEqualTo(absent.stream().asLongStream().toArray());
        }
    }

    private void sql(String script) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("archive.db"));
                Statement statement = connection.createStatement()) {
            statement.executeUpdate(script);
        }
    }

    private String csv(String log) throws IOException {
        StringWriter out = new StringWriter();
        try (History history = new History(folder)) {
            history.csv(log, out);
        }
        return out.toString();
    }

    private static void add(Archive archive, Entry... entries) throws IOException {
        archive.add(List.of(entries), Instant.EPOCH);
    }

    private static Entry wod(int epoch, int seconds, int sequence) {
        String json = "{\"epoch\":%d,\"seconds\":%d,\"sequence\":%d,\"values\":{\"v\":%d}}"
                .formatted(epoch, seconds, sequence, sequence);
        return Entry.of(Topic.WOD, Messages.read(json)).orElseThrow();
    }

    private static Entry event(int epoch) {
        String json = "{\"epoch\":%d,\"seconds\":0,\"sequence\":0,\"name\":\"obc.start\"}".formatted(epoch);
        return Entry.of(Topic.EVENT, Messages.read(json)).orElseThrow();
    }

    private static Entry health(int epoch, int seconds, String values) {
        String json = "{\"epoch\":%d,\"seconds\":%d,\"values\":%s}".formatted(epoch, seconds, values);
        return Entry.of(Topic.HEALTH, Messages.read(json)).orElseThrow();
    }
}
