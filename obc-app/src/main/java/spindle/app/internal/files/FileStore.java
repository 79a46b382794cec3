package spindle.app.internal.files;

import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spindle.app.internal.port.FileFolder;
import spindle.storage.internal.Disk;

/**
 * The files folder, with its names, its quota and its unfinished files.  Every call blocks.
 *
 * <pre>
 * .NAME.SIZE.SHA256.part    an upload, of which the file's length has arrived
 * .NAME.draft               a file that the spacecraft is writing
 * </pre>
 */
final class FileStore implements FileFolder.Contents {
    static final int MOST_FILES = 256;

    private static final Pattern UNFINISHED =
            Pattern.compile("\\.(.+)\\.(?:(\\d{1,18})\\.(\\p{XDigit}{64})\\.part|draft)");
    private static final int CHUNK = 64 * 1024;

    private record Part(String file, long have, long size, String sha256) {}

    private final Disk disk;
    private final long quota;

    FileStore(Disk disk, long quota) {
        this.disk = disk;
        this.quota = quota;
    }

    @Override
    public byte[] read(String name, int most) throws IOException {
        byte[] content = disk.read(name, most + 1).orElseThrow(() -> missing(name));
        if (content.length > most) {
            throw new IOException(name + " is over the limit of " + most + " bytes");
        }
        return content;
    }

    @Override
    public long draft(String name) throws IOException {
        dropUnfinished(name);
        makeRoom(0, 1);
        disk.write(draftOf(name), new byte[0]);
        return 0;
    }

    @Override
    public long addToDraft(String name, byte[] content) throws IOException {
        size(draftOf(name));
        try {
            makeRoom(content.length, 0);
            disk.append(draftOf(name), content);
        } catch (IOException e) {
            disk.delete(draftOf(name));
            throw e;
        }
        return content.length;
    }

    @Override
    public long write(String name, byte[] content) throws IOException {
        draft(name);
        addToDraft(name, content);
        return keepDraft(name);
    }

    @Override
    public long keepDraft(String name) throws IOException {
        disk.rename(draftOf(name), name);
        return size(name);
    }

    /** Adds to a file, which is made if need be, and returns its size. */
    long append(String name, byte[] content) throws IOException {
        Long size = disk.sizes().get(name);
        makeRoom(content.length, size == null ? 1 : 0);
        disk.append(name, content);
        return (size == null ? 0 : size) + content.length;
    }

    /** Begins an upload, or finds it begun. Returns how much of it has arrived. */
    long begin(String name, long size, String sha256) throws IOException {
        String file = "." + name + "." + size + "." + sha256 + ".part";
        Long have = disk.sizes().get(file);
        if (have != null) {
            return have;
        }
        dropUnfinished(name);
        makeRoom(size, 1);
        disk.write(file, new byte[0]);
        return 0;
    }

    /** Adds what is new in a piece, and returns how much has arrived. */
    long put(String name, long offset, byte[] data) throws IOException {
        Part part = part(name);
        if (offset > part.have()) {
            throw new IOException("a piece is missing: the file is at " + part.have());
        }
        if (offset + data.length > part.size()) {
            throw new IOException("the piece goes past the size of " + part.size() + " bytes");
        }
        if (offset + data.length > part.have()) {
            disk.append(part.file(), Arrays.copyOfRange(data, (int) (part.have() - offset), data.length));
        }
        return Math.max(part.have(), offset + data.length);
    }

    String finish(String name) throws IOException {
        Part part = part(name);
        if (part.have() < part.size()) {
            throw new IOException("the file is incomplete: of " + part.size() + " bytes it is at " + part.have());
        }
        if (!sha256(part.file()).equals(part.sha256())) {
            disk.delete(part.file());
            throw new IOException(
                    "the file's SHA-256 differs from the one that was given, so the upload is discarded; upload it again");
        }
        disk.rename(part.file(), name);
        return part.size() + " " + part.sha256();
    }

    String info(String name) throws IOException {
        return size(name) + " " + sha256(name);
    }

    long size(String name) throws IOException {
        return Optional.ofNullable(disk.sizes().get(name)).orElseThrow(() -> missing(name));
    }

    byte[] piece(String name, long offset, int length) throws IOException {
        return disk.read(name, offset, length).orElseThrow(() -> missing(name));
    }

    String list() throws IOException {
        List<String> lines = new ArrayList<>();
        new TreeMap<>(disk.sizes()).forEach((file, size) -> {
            Matcher unfinished = UNFINISHED.matcher(file);
            if (unfinished.matches()) {
                lines.add(unfinished.group(1) + " " + size + " unfinished");
            } else if (FileFolder.isName(file)) {
                lines.add(file + " " + size);
            }
        });
        return lines.isEmpty()
                ? "there are no files"
                : String.join(", ", lines.subList(0, Math.min(lines.size(), MOST_FILES)));
    }

    String delete(String name) throws IOException {
        if (!dropUnfinished(name)) {
            size(name);
        }
        disk.delete(name);
        return name + " is deleted";
    }

    private boolean dropUnfinished(String name) throws IOException {
        boolean any = false;
        for (String file : disk.sizes().keySet()) {
            Matcher unfinished = UNFINISHED.matcher(file);
            if (unfinished.matches() && unfinished.group(1).equals(name)) {
                disk.delete(file);
                any = true;
            }
        }
        return any;
    }

    private Part part(String name) throws IOException {
        for (Map.Entry<String, Long> file : disk.sizes().entrySet()) {
            Matcher part = UNFINISHED.matcher(file.getKey());
            if (part.matches() && part.group(1).equals(name) && part.group(2) != null) {
                return new Part(file.getKey(), file.getValue(), Long.parseLong(part.group(2)), part.group(3));
            }
        }
        throw new IOException("no upload of " + name + " has begun; send `file begin` first");
    }

    /** An upload counts with its whole size from its beginning. */
    private void makeRoom(long bytes, int files) throws IOException {
        Map<String, Long> sizes = disk.sizes();
        long used = 0;
        for (Map.Entry<String, Long> file : sizes.entrySet()) {
            Matcher part = UNFINISHED.matcher(file.getKey());
            used += part.matches() && part.group(2) != null ? Long.parseLong(part.group(2)) : file.getValue();
        }
        if (sizes.size() + files > MOST_FILES || used + bytes > quota) {
            throw new IOException("there is no room: the folder holds " + sizes.size() + " of " + MOST_FILES
                    + " files, and " + used + " of " + quota + " bytes; delete some");
        }
    }

    private String sha256(String file) throws IOException {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            long size = size(file);
            for (long at = 0; at < size; at += CHUNK) {
                digest.update(piece(file, at, CHUNK));
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java runtime has SHA-256", e);
        }
    }

    private static String draftOf(String name) {
        return "." + name + ".draft";
    }

    private static IOException missing(String name) {
        return new IOException("there is no file " + name);
    }
}
