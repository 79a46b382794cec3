package spindle.app.internal.update;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import spindle.storage.internal.DurableRecord;
import spindle.storage.internal.Fields;
import spindle.storage.internal.FolderDisk;
import spindle.storage.internal.Loaded;

/** The folder {@code update} of a state folder: the record of the slots, and their jars. Every call blocks. */
final class UpdateFolder {
    static final String NAME = "update";
    private static final int VERSION = 1;
    private static final long MOST_BYTES = 64L << 20;
    private static final String INCOMING = "incoming.jar";
    private static final String INCOMING_PATCH = "incoming.patch";
    private static final String WHY = "why";

    private final Path state;
    private final Path folder;
    private final FolderDisk disk;
    private final DurableRecord record;

    UpdateFolder(Path state) {
        this.state = state;
        folder = state.resolve(NAME);
        disk = new FolderDisk(folder);
        record = new DurableRecord(disk, "slots", VERSION);
    }

    Slots load() throws IOException {
        Loaded loaded = Files.exists(folder) ? record.load() : new Loaded.Fresh();
        if (loaded instanceof Loaded.NewerFormat newer) {
            throw new IOException(newer.reason());
        } else if (loaded instanceof Loaded.Lost lost) {
            return new Slots("", "", "", "", false, 0, 0, "any update was rolled back: " + lost.reason());
        }
        return loaded instanceof Loaded.Found found ? Slots.of(Fields.of(found.bytes())) : Slots.NONE;
    }

    void save(Slots slots) throws IOException {
        record.save(slots.fields().bytes());
    }

    Path jar(String sha256) {
        return folder.resolve(sha256 + ".jar");
    }

    /**
     * Copies a jar from the files folder, or makes one from a patch there, checks it, and gives it the next start.
     *
     * @param sha256 of the file; for a patch, that of the jar which it makes will also do
     */
    void offer(String file, String sha256, Path installed, Duration confirm) throws IOException {
        Path source = state.resolve("files").resolve(file);
        if (!Files.isRegularFile(source)) {
            throw new IOException("there is no such file; send it first");
        } else if (Files.size(source) > MOST_BYTES) {
            throw new IOException("it is over " + (MOST_BYTES >> 20) + " MB");
        }
        Slots slots = load();
        tidy(slots);
        String jar = sha256;
        try {
            Path copy = folder.resolve(INCOMING);
            if (JarPatch.isPatch(source)) {
                jar = patch(source, sha256, slots.current(), installed);
            } else {
                Files.copy(source, copy);
            }
            FlightJar.verify(copy, jar);
            try (FileChannel channel = FileChannel.open(copy, StandardOpenOption.WRITE)) {
                channel.force(true);
            }
            disk.rename(INCOMING, jar + ".jar");
        } finally {
            disk.delete(INCOMING);
            disk.delete(INCOMING_PATCH);
        }
        save(slots.offer(FlightJar.sha256(installed), jar, confirm));
    }

    /** Makes the incoming jar from a patch for the running or the installed jar, and returns its SHA-256. */
    private String patch(Path source, String sha256, String running, Path installed) throws IOException {
        // The ground may replace the file meanwhile, so the hash and the jar both come from one copy.
        Path patch = Files.copy(source, folder.resolve(INCOMING_PATCH), StandardCopyOption.REPLACE_EXISTING);
        Path made = folder.resolve(INCOMING);
        JarPatch.apply(patch, running.isEmpty() ? List.of(installed) : List.of(jar(running), installed), made);
        String ofPatch = FlightJar.sha256(patch);
        String ofJar = FlightJar.sha256(made);
        if (!sha256.equals(ofPatch) && !sha256.equals(ofJar)) {
            throw new IOException("its SHA-256 is " + ofPatch);
        } else if (ofJar.equals(running)) {
            throw new IOException("the jar that it makes is running already");
        }
        return ofJar;
    }

    /** Notes why a trial is ending. It is kept apart from the record, which the jar on trial may be writing. */
    void explain(String why) throws IOException {
        disk.write(WHY, why.getBytes(UTF_8));
    }

    Optional<String> explanation() throws IOException {
        return disk.read(WHY, 400).map(bytes -> new String(bytes, UTF_8));
    }

    private void tidy(Slots slots) throws IOException {
        List<String> kept = List.of(slots.former() + ".jar", slots.confirmed() + ".jar", slots.trial() + ".jar");
        for (String name : disk.sizes().keySet()) {
            if (name.equals(WHY) || (name.endsWith(".jar") && !kept.contains(name))) {
                disk.delete(name);
            }
        }
    }
}
