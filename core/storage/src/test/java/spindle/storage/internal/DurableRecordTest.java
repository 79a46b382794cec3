package spindle.storage.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DurableRecordTest {
    /** "hello" at version 1, with a CRC-32C worked out bit by bit in Python. */
    private static final byte[] SAMPLE = HexFormat.of().parseHex("5350445200010000000568656c6c6f8e62dfe9");

    private MemoryDisk disk = new MemoryDisk();

    @Test
    void theVersionOneSampleIsWhatIsWrittenAndIsReadByLaterVersions() throws IOException {
        save("hello");
        assertThat(file("r.a")).isEqualTo(SAMPLE);
        assertThat(file("r.b")).isEqualTo(SAMPLE);
        assertThat(new DurableRecord(disk, "r", 2).load()).isInstanceOfSatisfying(Loaded.Found.class, found -> {
            assertThat(found.bytes()).asString(UTF_8).isEqualTo("hello");
            assertThat(found.version()).isEqualTo(1);
            assertThat(found.damaged()).isFalse();
        });
    }

    @ParameterizedTest
    @CsvSource({"Fresh,", "a longer old value,", "old,r.a", "old,r.b"})
    void aCutAtAnyStepOfASaveLeavesTheOldOrTheNewValue(String old, String damagedCopy) throws IOException {
        int stepsPerCopy = SAMPLE.length + 1;
        for (int cut = 0; cut < 2 * stepsPerCopy; cut++) {
            disk = new MemoryDisk();
            if (!old.equals("Fresh")) {
                save(old);
            }
            if (damagedCopy != null) {
                disk.write(damagedCopy, new byte[3]);
            }
            disk.cutAfter(cut);
            assertThatIOException().isThrownBy(() -> save("hello"));
            assertThat(opened()).as("cut at %d", cut).isEqualTo(cut < stepsPerCopy ? old : "hello");

            disk.failWrites(false);
            save("next");
            assertThat(opened()).isEqualTo("next");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"r.a", "r.b"})
    void anyChangedByteOrShorteningOfOneCopyGivesTheNewValueAndIsReported(String copy) throws IOException {
        save("old");
        save("hello");
        for (int at = 0; at < SAMPLE.length; at++) {
            for (int change = 0; change <= 0xFF; change++) {
                byte[] bytes = SAMPLE.clone();
                bytes[at] ^= (byte) change;
                disk.write(copy, change == 0 ? Arrays.copyOf(bytes, at) : bytes);
                assertThat(opened()).isEqualTo("hello");
                assertThat(((Loaded.Found) record().load()).damaged()).isTrue();
            }
        }
        save("mended");
        assertThat(((Loaded.Found) record().load()).damaged()).isFalse();
    }

    @Test
    void cutsInTwoOverwritesInARowLeaveTheOldOrTheNewValue() throws IOException {
        for (int cut = 0; cut < 2 * SAMPLE.length; cut++) {
            disk = new MemoryDisk();
            DurableRecord record = record();
            record.overwrite("older".getBytes(UTF_8));
            String expected = cut < SAMPLE.length ? "older" : "hello";
            for (int steps : new int[] {cut, 3}) {
                disk.cutAfter(steps);
                assertThatIOException().isThrownBy(() -> record.overwrite("hello".getBytes(UTF_8)));
                assertThat(opened()).as("cut at %d", cut).isEqualTo(expected);
            }
        }
    }

    @Test
    void filesWithNoGoodCopyAreLostNotFresh() throws IOException {
        disk.write("r.b", new byte[0]);
        assertThat(record().load()).isEqualTo(new Loaded.Lost("r.b is damaged"));
        disk.write("r.a", new byte[SAMPLE.length]);
        assertThat(record().load()).isEqualTo(new Loaded.Lost("r.a is damaged, and r.b is damaged"));
        save("again");
        assertThat(opened()).isEqualTo("again");
    }

    @Test
    void anUnreadableDiskIsLostNotFresh() {
        disk.failReads(true);
        assertThat(opened()).isEqualTo("Lost");
    }

    @Test
    void aNewerFormatIsLeftUntouchedEvenIfItWasUnreadableAtFirst() throws IOException {
        new DurableRecord(disk, "r", 2).save(new byte[] {7});
        disk.write("r.a", SAMPLE);
        byte[] newer = file("r.b");
        DurableRecord record = record();
        disk.failReads(true);
        assertThat(record.load()).isInstanceOf(Loaded.Lost.class);
        disk.failReads(false);

        assertThatIOException().isThrownBy(() -> record.save(new byte[1])).withMessageContaining("format version 2");
        assertThat(opened()).isEqualTo("NewerFormat");
        assertThat(file("r.a")).isEqualTo(SAMPLE);
        assertThat(file("r.b")).isEqualTo(newer);
    }

    @Test
    void theLargestValueIsKeptAndALargerOneIsRefused() throws IOException {
        String largest = "x".repeat(DurableRecord.MAX_BYTES);
        save(largest);
        assertThatIOException().isThrownBy(() -> save(largest + "x")).withMessageContaining("limit");
        assertThat(opened()).isEqualTo(largest);
    }

    @Test
    void aNameCannotLeaveTheFolder() {
        assertThatIllegalArgumentException().isThrownBy(() -> new DurableRecord(disk, "../r", 1));
    }

    private DurableRecord record() {
        return new DurableRecord(disk, "r", 1);
    }

    private void save(String value) throws IOException {
        record().save(value.getBytes(UTF_8));
    }

    private byte[] file(String name) throws IOException {
        return disk.read(name, Integer.MAX_VALUE).orElseThrow();
    }

    /** The value that a new start finds, or else the kind of outcome. */
    private String opened() {
        Loaded loaded = record().load();
        return loaded instanceof Loaded.Found found
                ? new String(found.bytes(), UTF_8)
                : loaded.getClass().getSimpleName();
    }
}
