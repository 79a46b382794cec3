package spindle.storage.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderDiskTest {
    @TempDir
    Path temp;

    @Test
    void aRecordIsKeptInAFolderThatDidNotExist() throws IOException {
        Path folder = temp.resolve("var/state");
        DurableRecord record = new DurableRecord(new FolderDisk(folder), "r", 1);
        assertThat(record.load()).isInstanceOf(Loaded.Fresh.class);
        record.save(new byte[] {1, 2, 3});
        record.save(new byte[] {4});

        Loaded loaded = new DurableRecord(new FolderDisk(folder), "r", 1).load();
        assertThat(((Loaded.Found) loaded).bytes()).containsExactly(4);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("r.a", "r.b");
    }

    @Test
    void aFolderThatCannotBeMadeIsOnlyAnIoFailureAndIsClaimedWhenItComesBack() throws Exception {
        Path obstacle = Files.createFile(temp.resolve("card"));
        try (FolderDisk disk = new FolderDisk(obstacle.resolve("state"))) {
            DurableRecord record = new DurableRecord(disk, "r", 1);
            assertThatIOException().isThrownBy(disk::lock);
            assertThat(record.load()).isInstanceOf(Loaded.Lost.class);
            assertThatIOException().isThrownBy(() -> record.save(new byte[1]));

            Files.delete(obstacle);
            record.save(new byte[1]);
            assertThatThrownBy(new FolderDisk(obstacle.resolve("state"))::lock)
                    .isInstanceOf(FolderInUseException.class);
        }
    }

    @Test
    void aSecondProcessIsRefusedUntilTheFirstIsKilled() throws Exception {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process first = new ProcessBuilder(
                        java, "-cp", System.getProperty("java.class.path"), Holder.class.getName(), temp.toString())
                .start();
        try (FolderDisk second = new FolderDisk(temp)) {
            assertThat(first.inputReader(UTF_8).readLine()).isEqualTo("locked");
            assertThatThrownBy(second::lock)
                    .isInstanceOf(FolderInUseException.class)
                    .hasMessageContainingAll(temp.toString(), "--state");
            assertThatIOException().isThrownBy(() -> second.write("r", new byte[1]));

            first.destroyForcibly().waitFor();
            second.lock();
        } finally {
            first.destroyForcibly();
        }
    }

    static final class Holder {
        private Holder() {}

        public static void main(String[] args) throws Exception {
            try (FolderDisk disk = new FolderDisk(Path.of(args[0]))) {
                disk.lock();
                System.out.println("locked");
                System.in.readAllBytes();
            }
        }
    }
}
