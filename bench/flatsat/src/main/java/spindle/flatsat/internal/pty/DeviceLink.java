package spindle.flatsat.internal.pty;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;

/** The symbolic link by which hosts find a pseudo-terminal. */
record DeviceLink(Path path, Path device) {
    /**
     * Removes a link that a killed emulator left at the path.
     *
     * @throws IOException if anything else is there
     */
    static void clearStale(Path path) throws IOException {
        if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        if (!Files.isSymbolicLink(path)) {
            throw new IOException(path + " exists and is not a symbolic link; remove it or choose another path");
        }
        if (Files.exists(path) && !outlivedItsTerminal(path)) {
            throw new IOException(path + " is a link to " + Files.readSymbolicLink(path)
                    + ", which is still there; stop what serves it, remove the link, or choose another path");
        }
        if (!Files.readSymbolicLink(path).startsWith("/dev/pts")) {
            throw new IOException(path + " is a link to " + Files.readSymbolicLink(path)
                    + ", which no emulator made; remove it or choose another path");
        }
        Files.delete(path);
    }

    /** Terminal numbers are reused, so a stale link may lead to a terminal that was made after it. */
    private static boolean outlivedItsTerminal(Path path) throws IOException {
        FileTime linked = Files.getLastModifiedTime(path, LinkOption.NOFOLLOW_LINKS);
        return Files.readSymbolicLink(path).startsWith("/dev/pts")
                && ((FileTime) Files.getAttribute(path, "unix:ctime")).compareTo(linked) > 0;
    }

    void create() throws IOException {
        try {
            Files.createSymbolicLink(path, device);
        } catch (NoSuchFileException e) {
            throw new IOException("cannot make the link " + path + ": its folder does not exist; create it first", e);
        } catch (AccessDeniedException e) {
            throw new IOException("cannot make the link " + path + ": permission denied; choose another folder", e);
        } catch (FileSystemException e) {
            throw new IOException("cannot make the link " + e.getMessage() + "; choose another path", e);
        }
    }

    /** Removes the link, unless something else has taken its place. */
    void remove() throws IOException {
        if (Files.isSymbolicLink(path) && Files.readSymbolicLink(path).equals(device)) {
            Files.deleteIfExists(path);
        }
    }
}
