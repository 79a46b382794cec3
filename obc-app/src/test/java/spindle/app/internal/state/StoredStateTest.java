package spindle.app.internal.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spindle.app.internal.config.Configuration;
import spindle.app.internal.config.Parameters;
import spindle.app.internal.host.TimeoutDisk;
import spindle.scheduler.VirtualClock;
import spindle.settings.internal.Document;
import spindle.storage.internal.Disk;
import spindle.storage.internal.DurableRecord;
import spindle.storage.internal.Fields;
import spindle.storage.internal.MemoryDisk;

class StoredStateTest {
    private final VirtualClock clock = new VirtualClock(0);
    private final MemoryDisk disk = new MemoryDisk();

    @Test
    void eachStartTakesTheNextEpochAndALostRecordGoesOnFromTheSecondRecord() throws IOException {
        assertThat(IntStream.range(0, 3)
                        .mapToLong(i -> new Starts(new Store(disk, clock), OptionalLong.empty()).epoch()))
                .containsExactly(0L, 1L, 2L);
        disk.write("starts.a", new byte[1]);
        disk.write("starts.b", new byte[1]);
        new DurableRecord(disk, "spacecraft", 1)
                .save(new Fields().put("epoch", 2).bytes());
        assertThat(new Starts(new Store(disk, clock), OptionalLong.empty()).epoch())
                .isEqualTo(3);
    }

    @Test
    void aNewerRecordIsReportedAndLeftUntouched() throws IOException {
        new DurableRecord(disk, "starts", 2).save(new byte[] {7});
        byte[] before = disk.read("starts.a", 100).orElseThrow();
        Store store = new Store(disk, clock);
        assertThat(new Starts(store, OptionalLong.empty()).epoch()).isZero();
        List<String> problems = new ArrayList<>();
        store.attach(() -> {}, problems::add);
        assertThat(problems).first().asString().contains("format version 2", "left untouched");
        assertThat(disk.read("starts.a", 100).orElseThrow()).isEqualTo(before);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            spacecraft.id       | other  | spacecraft.id is not a parameter
            spacecraft          | { id = "x" } | spacecraft.id is not a parameter
            adcs.bandwith       | 1      | did you mean "bandwidth"?
            adcs.bandwidth      | 99     | must be a number from 0.01 to 2
            spacecraft.autosafe_v | 11   | recovered_v must be above autosafe_v
            payload.modes.detumbling.next | NOPE | must be one of IDLE
            payload.modes.manual.exits | ["batery < 9: FAIL"] | there is no quantity "batery"
            """)
    void aParameterIsCheckedAsTheConfigurationIs(String key, String value, String reason, @TempDir Path folder)
            throws Exception {
        Parameters parameters = new Parameters(configuration(folder), new Store(disk, clock));
        assertThatThrownBy(() -> parameters.set(key, Optional.of(value), (done, words) -> {}))
                .hasMessageContaining(reason);
        assertThat(parameters.overrides()).isEmpty();
    }

    @Test
    void aStoredParameterThatNoLongerFitsIsKeptButNotUsed(@TempDir Path folder) throws Exception {
        new DurableRecord(disk, "parameters", 1)
                .save("current.adcs.bandwidth=0.25\ncurrent.wheel.gone.max_speed=5\n".getBytes(UTF_8));
        Parameters parameters = new Parameters(configuration(folder), new Store(disk, clock));
        parameters.set("payload.autostart", Optional.of("true"), (done, words) -> {});
        assertThat(parameters.config().adcs().tuning().bandwidthRadPerSec()).isEqualTo(0.25);
        assertThat(parameters.overrides())
                .containsOnlyKeys("adcs.bandwidth", "payload.autostart", "wheel.gone.max_speed");
        parameters.revert((done, words) -> {});
        assertThat(parameters.config().payload().autostart()).isFalse();
    }

    @Test
    void aDiskThatHangsFailsItsCallsUntilItIsBack() throws IOException {
        Semaphore gate = new Semaphore(0);
        Disk stuck = mock(Disk.class);
        doAnswer(call -> {
                    gate.acquire();
                    return null;
                })
                .when(stuck)
                .delete("a");
        Disk impatient = new TimeoutDisk(stuck, Duration.ofMillis(50));
        assertThatThrownBy(() -> impatient.delete("a")).hasMessage("the disk does not answer");
        assertThatThrownBy(() -> impatient.delete("b")).hasMessage("the disk does not answer");
        gate.release();
        verify(stuck, never()).delete("b");
    }

    private static Configuration configuration(Path folder) throws Exception {
        return Configuration.read(Document.read(Files.writeString(folder.resolve("f.toml"), "spacecraft.id = 'sat1'")));
    }
}
