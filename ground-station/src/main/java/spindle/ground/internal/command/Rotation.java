package spindle.ground.internal.command;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import spindle.link.internal.CommandKey;

/**
 * Changes the command key on board and in its file. The salt is on the disk before it is sent, so a rotation that is
 * cut short at any point is finished by the next one.
 */
public final class Rotation {
    private static final int SALT_BYTES = 16;

    private final Path file;
    private final Path note;

    public Rotation(Path keyFile) throws IOException {
        file = keyFile.toRealPath();
        note = sibling(".rotating");
    }

    /** Returns the file that keeps the key from before. */
    public Path oldKey() {
        return sibling(".old");
    }

    public void run(Contact contact) throws IOException, InterruptedException {
        CommandKey key = CommandKey.read(file);
        Optional<byte[]> begun = begun(key);
        byte[] salt = begun.isPresent() ? begun.get() : begin(key);
        CommandKey next = key.rotated(salt);
        // Written now, so that a folder that cannot take it is found before the spacecraft has changed.
        Path fresh = sibling(".new");
        Files.deleteIfExists(fresh);
        next.save(fresh);
        if (begun.isEmpty() || !contact.run("noop", next).done()) {
            require("key rotate", contact.run("key rotate " + HexFormat.of().formatHex(salt), key));
            require("noop under the new key", contact.run("noop", next));
        }
        // Answers are not signed, so the old key is kept in case this one was false.
        Files.deleteIfExists(oldKey());
        key.save(oldKey());
        Files.move(fresh, file, StandardCopyOption.ATOMIC_MOVE);
        Files.delete(note);
    }

    private Optional<byte[]> begun(CommandKey key) throws IOException {
        if (Files.notExists(note)) {
            return Optional.empty();
        }
        String[] words =
                Files.readString(note, StandardCharsets.ISO_8859_1).strip().split(" ", -1);
        return words.length == 3
                        && words[0].equals("1")
                        && words[1].equals(key.fingerprint())
                        && words[2].matches("[0-9a-f]{32}")
                ? Optional.of(HexFormat.of().parseHex(words[2]))
                : Optional.empty();
    }

    private byte[] begin(CommandKey key) throws IOException {
        byte[] salt = new byte[SALT_BYTES];
        new SecureRandom().nextBytes(salt);
        Files.writeString(
                note,
                "1 " + key.fingerprint() + " " + HexFormat.of().formatHex(salt) + "\n",
                StandardOpenOption.CREATE,
                StandardOpenOption.TRUNCATE_EXISTING,
                StandardOpenOption.SYNC);
        try (FileChannel folder = FileChannel.open(requireNonNull(note.getParent()))) {
            folder.force(true);
        }
        return salt;
    }

    private void require(String step, Outcome outcome) throws IOException {
        if (!outcome.done()) {
            throw new IOException(
                    step + ": " + outcome.line() + "; " + file + " is unchanged. Run this again to finish");
        }
    }

    private Path sibling(String suffix) {
        return file.resolveSibling(file.getFileName() + suffix);
    }
}
