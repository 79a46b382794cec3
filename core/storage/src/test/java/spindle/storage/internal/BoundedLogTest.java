package spindle.storage.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BoundedLogTest {
    private static final String FILE = "l.0000000000000000.log";

    private final MemoryDisk disk = new MemoryDisk();

    @Test
    void aFileOfVersion1Opens() throws IOException {
        disk.write("l.0000000000000007.log", frame(1, 7, "hi"));
        assertThat(all(new BoundedLog(disk, "l", 1000))).containsExactly("7 hi");
    }

    @Test
    void aNewerFileIsLeftUntouched() throws IOException {
        disk.write(FILE, frame(2, 0, "hi"));
        assertThatThrownBy(() -> add(new BoundedLog(disk, "l", 1000), 1, 2)).hasMessageContaining("newer format");
        assertThat(disk.read(FILE, 100).orElseThrow()).isEqualTo(frame(2, 0, "hi"));
    }

    @Test
    void theCapHoldsAndTheNewestStay(@TempDir Path folder) throws IOException {
        FolderDisk real = new FolderDisk(folder);
        BoundedLog log = new BoundedLog(real, "l", 800);
        for (int i = 0; i < 200; i += 10) {
            add(log, i, i + 10);
            assertThat(real.sizes().values().stream().mapToLong(size -> size).sum())
                    .isLessThanOrEqualTo(800);
        }
        assertThat(all(new BoundedLog(real, "l", 800))).hasSizeGreaterThan(25).endsWith("198 e198", "199 e199");
    }

    @Test
    void aCutAtAnyByteKeepsWhatWasThereAndTheLogGoesOn() throws IOException {
        for (int cut = 0; cut < 2 * 21; cut++) {
            MemoryDisk failing = new MemoryDisk();
            BoundedLog log = new BoundedLog(failing, "l", 10_000);
            add(log, 0, 2);
            failing.cutAfter(cut);
            assertThatThrownBy(() -> add(log, 2, 4)).isInstanceOf(IOException.class);
            failing.failWrites(false);
            assertThat(all(new BoundedLog(failing, "l", 10_000)))
                    .startsWith("0 e0", "1 e1")
                    .hasSize(cut < 21 ? 2 : 3);
            add(log, 2, 5);
            assertThat(all(new BoundedLog(failing, "l", 10_000)))
                    .containsExactly("0 e0", "1 e1", "2 e2", "3 e3", "4 e4");
        }
    }

    @Test
    void aFlippedByteCostsOneEntryAndNoNumberIsUsedTwice() throws IOException {
        add(new BoundedLog(disk, "l", 10_000), 0, 3);
        byte[] sound = disk.read(FILE, 1000).orElseThrow();
        for (int at = 0; at < sound.length; at++) {
            byte[] damaged = sound.clone();
            damaged[at] = (byte) ~damaged[at];
            disk.write(FILE, damaged);
            BoundedLog log = new BoundedLog(disk, "l", 10_000);
            assertThat(all(log)).hasSize(2).isSubsetOf("0 e0", "1 e1", "2 e2");
            assertThat(log.next()).isGreaterThanOrEqualTo(3);
            assertThat(log.damagedFiles()).isPositive();
        }
    }

    @Test
    void anEmptiedLogRemembersItsCount() throws IOException {
        BoundedLog log = new BoundedLog(disk, "l", Long.MAX_VALUE);
        add(log, 0, 5);
        log.dropBefore(5);
        BoundedLog again = new BoundedLog(disk, "l", Long.MAX_VALUE);
        assertThat(all(again)).isEmpty();
        assertThat(again.next()).isEqualTo(5);
    }

    @Test
    void fieldsKeepAnyText() {
        assertThat(new Fields().put("a=b", "1\n% \u00e9").bytes()).asString().isEqualTo("a%3Db=1%0A%25+%C3%A9\n");
        assertThat(Fields.of("junk\nx=%\na%3Db=1%0A%25+%C3%A9\n".getBytes(UTF_8))
                        .under(""))
                .isEqualTo(Map.of("a=b", "1\n% \u00e9"));
    }

    private static byte[] frame(int version, long sequence, String text) {
        ByteBuffer frame = ByteBuffer.allocate(19 + text.length())
                .put("SPDL".getBytes(UTF_8))
                .put((byte) version);
        frame.putLong(sequence).putShort((short) text.length()).put(text.getBytes(UTF_8));
        CRC32C crc = new CRC32C();
        crc.update(frame.array(), 0, frame.position());
        return frame.putInt((int) crc.getValue()).array();
    }

    private static void add(BoundedLog log, int from, int to) throws IOException {
        log.append(IntStream.range(from, to)
                .mapToObj(i -> new BoundedLog.Entry(i, ("e" + i).getBytes(UTF_8)))
                .toList());
    }

    private static List<String> all(BoundedLog log) throws IOException {
        List<String> all = new ArrayList<>();
        long from = 0;
        for (List<BoundedLog.Entry> some = log.read(0, 2); !some.isEmpty(); some = log.read(from, 2)) {
            some.forEach(entry -> all.add(entry.sequence() + " " + new String(entry.content(), UTF_8)));
            from = some.get(some.size() - 1).sequence() + 1;
        }
        return all;
    }
}
