package spindle.ground.internal.command;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import spindle.link.internal.CommandKey;
import spindle.link.internal.KeyFiles;

/**
 * Changes the command key on board and in its file. The salt is on the disk before it is sent, so a rotation that is
 * cut short at any point is finished by the next one. No key is deleted: what is in the way becomes {@code FILE.old.N}.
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

    public void run(CommandSession contact) throws IOException, InterruptedException {
        CommandKey key = CommandKey.read(file);
        Optional<byte[]> begun = begun(key);
        byte[] salt = begun.isPresent() ? begun.get() : begin(key);
        CommandKey next = key.rotated(salt);
        // Written now, so that a folder that cannot take it is found before the spacecraft has changed.
        Path fresh = sibling(".new");
        if (!holds(fresh, next)) {
            setAside(fresh);
            next.save(fresh);
        }
        if (begun.isEmpty() || !contact.run("noop", next).done()) {
            require("key rotate", contact.run("key rotate " + HexFormat.of().formatHex(salt), key));
            require("noop under the new key", contact.run("noop", next));
        }
        // The file is read again, as someone may have put another key there meanwhile.
        CommandKey replaced = CommandKey.read(file);
        if (!holds(oldKey(), replaced)) {
            setAside(oldKey());
            replaced.save(oldKey());
        }
        syncFolder();
        Files.move(fresh, file, StandardCopyOption.ATOMIC_MOVE);
        syncFolder();
        Files.delete(note);
    }

    private static boolean holds(Path path, CommandKey key) {
        try {
            return !Files.isSymbolicLink(path)
                    && CommandKey.read(path).fingerprint().equals(key.fingerprint());
        } catch (IOException noKey) {
            return false;
        }
    }

    /** Renames a file, if there is one, to the first free {@code FILE.old.N}. */
    private void setAside(Path path) throws IOException {
        for (int number = 1; Files.exists(path, LinkOption.NOFOLLOW_LINKS); number++) {
            Path free = sibling(".old." + number);
            if (!Files.exists(free, LinkOption.NOFOLLOW_LINKS)) {
                Files.move(path, free);
            }
        }
    }

    private void syncFolder() throws IOException {
        try (FileChannel folder = FileChannel.open(requireNonNull(file.getParent()))) {
            folder.force(true);
        }
    }

    private Optional<byte[]> begun(CommandKey key) throws IOException {
        if (Files.notExists(note)) {
            return Optional.empty();
        }
        Matcher words = KeyFiles.ROTATION_NOTE.matcher(Files.readString(note, StandardCharsets.ISO_8859_1));
        return words.matches() && words.group(1).equals(key.fingerprint())
                ? Optional.of(HexFormat.of().parseHex(words.group(2)))
                : Optional.empty();
    }

    private byte[] begin(CommandKey key) throws IOException {
        byte[] salt = new byte[SALT_BYTES];
        new SecureRandom().nextBytes(salt);
        // The note of another key may be the only way to the key that follows it.
        setAside(note);
        Files.writeString(
                note,
                "1 " + key.fingerprint() + " " + HexFormat.of().formatHex(salt) + "\n",
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.SYNC);
        syncFolder();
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
