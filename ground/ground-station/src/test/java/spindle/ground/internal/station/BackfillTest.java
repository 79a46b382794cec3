package spindle.ground.internal.station;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spindle.ground.internal.archive.Archive;
import spindle.ground.internal.archive.Entry;
import spindle.ground.internal.command.Messages;
import spindle.ground.internal.command.Order;

/** The station's decisions, second by second, against a model of the experiment log on board. */
class BackfillTest {
    private final TreeMap<Long, Entry> onBoard = new TreeMap<>();
    private final Set<Entry> archived = new HashSet<>();
    private final List<String> asked = new ArrayList<>();
    private Random random = new Random(0);
    private double loss;
    private long first;
    private long next;
    private long epoch = 1;
    private long seconds;
    private Backfill backfill;

    @AutoClose
    private Archive archive;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        archive = new Archive(folder, "sat1", 5);
        backfill = new Backfill(archive, true);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void throughLossesCrashesAndWipesNothingIsReleasedBeforeItIsArchivedAndAllIsInTheEnd(int seed) throws IOException {
        random = new Random(seed);
        loss = 0.3;
        for (int round = 0; round < 8; round++) {
            record(random.nextInt(25));
            pass(random.nextInt(12));
            if (random.nextBoolean()) {
                // The tail that was on no disk, or the whole log, is lost, and its numbers are used again.
                next = Math.max(0, next - random.nextInt(random.nextBoolean() ? 5 : 500));
                first = Math.min(first, next);
                onBoard.tailMap(next).clear();
                epoch++;
            }
        }
        loss = 0;
        epoch++;
        record(1);
        pass(60);
        assertThat(onBoard).isEmpty();
    }

    @Test
    void whatIsOnItsWayIsNotAskedFor() throws IOException {
        loss = 1;
        record(30);
        for (Entry late : List.copyOf(onBoard.values())) {
            hear(List.of(late));
            pass(1);
        }
        pass(10);
        assertThat(asked).containsExactly("log release 29");
    }

    @Test
    void aRecordThatNeverComesIsAskedForThreeTimesAndHoldsTheRelease() throws IOException {
        record(3);
        next++;
        record(3);
        pass(60);
        assertThat(asked).isEqualTo(Collections.nCopies(3, "log send experiment 3 3"));
        assertThat(backfill.unavailable("experiment")).isOne();
    }

    @Test
    void nothingIsReleasedUnlessAskedAndARestartCostsOneProbe() throws IOException {
        backfill = new Backfill(archive, false);
        record(100);
        pass(10);
        epoch++;
        pass(20);
        assertThat(asked).containsExactly("log send experiment 92 99");
        assertThat(backfill.missing("experiment")).hasValue(0);
    }

    @Test
    void aRequestThatBringsNothingIsGivenUpAfterTwentySeconds() throws IOException {
        loss = 1;
        record(3);
        pass(1);
        long now = seconds;
        while (backfill.next(++now * 1_000_000_000).isEmpty()) {
            assertThat(now).isLessThan(10);
        }
        assertThat(backfill.stalled((now + 20) * 1_000_000_000)).isFalse();
        assertThat(backfill.stalled((now + 21) * 1_000_000_000)).isTrue();
    }

    @Test
    void aLogThatStillGrowsIsNotReleasedBetweenTwoHealthRecords() throws IOException {
        for (int i = 0; i < 10; i++) {
            record(20);
            pass(1);
            for (int quiet = 0; quiet < 3; quiet++) {
                assertThat(backfill.next(++seconds * 1_000_000_000)).isEmpty();
            }
        }
        pass(5);
        assertThat(asked).containsExactly("log release 199");
    }

    @Test
    void aSilentSpacecraftIsAskedNothing() throws IOException {
        loss = 1;
        record(3);
        pass(2);
        for (int i = 0; i < 5; i++) {
            assertThat(backfill.next((seconds + 16 + 3L * i) * 1_000_000_000)).isEmpty();
        }
    }

    private void record(int count) throws IOException {
        List<Entry> fresh = new ArrayList<>();
        for (int i = 0; i < count; i++, next++) {
            fresh.add(new Entry("experiment", epoch, seconds * 1000, next, Messages.object()));
            onBoard.put(next, fresh.get(i));
        }
        down(fresh);
    }

    private void pass(int duration) throws IOException {
        for (int i = 0; i < duration; i++) {
            ObjectNode health = Messages.object();
            health.putObject("values").put("log.experiment.first", first).put("log.experiment.next", next);
            hear(List.of(new Entry("health", epoch, ++seconds * 1000, -1, health)));
            Optional<Order> order = backfill.next(seconds * 1_000_000_000);
            if (order.isPresent()) {
                asked.add(order.get().text());
                run(order.get().text().split(" ", -1));
                backfill.ended(true, seconds * 1_000_000_000);
            }
        }
    }

    private void run(String[] words) throws IOException {
        if (words[1].equals("send")) {
            down(onBoard.subMap(Long.parseLong(words[3]), Long.parseLong(words[4]) + 1)
                    .values());
        } else {
            first = Long.parseLong(words[2]) + 1;
            assertThat(archived).containsAll(onBoard.headMap(first).values());
            onBoard.headMap(first).clear();
        }
    }

    private void down(Collection<Entry> entries) throws IOException {
        hear(entries.stream().filter(entry -> random.nextDouble() >= loss).toList());
    }

    private void hear(List<Entry> entries) throws IOException {
        archive.add(entries, Instant.EPOCH);
        archived.addAll(entries);
        entries.forEach(entry -> backfill.heard(entry, seconds * 1_000_000_000));
    }
}
