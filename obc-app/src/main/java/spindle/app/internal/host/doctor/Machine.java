package spindle.app.internal.host.doctor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What Linux says of itself under /proc, /sys and /run, below some root. What it does not say reads as empty. */
public record Machine(Path root) {
    Path at(String path) {
        return root.resolve(path);
    }

    boolean has(String path) {
        return Files.exists(at(path), LinkOption.NOFOLLOW_LINKS);
    }

    String read(String path) {
        try (InputStream in = Files.newInputStream(at(path))) {
            return new String(in.readNBytes(1 << 16), UTF_8).replace('\0', ' ').strip();
        } catch (IOException e) {
            return "";
        }
    }

    List<String> list(String folder) {
        String[] names = at(folder).toFile().list();
        return names == null ? List.of() : Stream.of(names).sorted().toList();
    }

    /** Returns the last name of what a path leads to, through any links. */
    static String target(Path path) {
        try {
            return String.valueOf(path.toRealPath().getFileName());
        } catch (IOException e) {
            return "";
        }
    }

    /** Returns why this user cannot use a device, if it cannot. */
    static Optional<Finding> barred(String subject, Path device, String cureOfAbsence) {
        if (!Files.exists(device)) {
            return Optional.of(Finding.failed(subject, device + " does not exist", cureOfAbsence));
        } else if (Files.isReadable(device) && Files.isWritable(device)) {
            return Optional.empty();
        }
        String user = System.getProperty("user.name");
        String group;
        try {
            group = Files.readAttributes(device, PosixFileAttributes.class)
                    .group()
                    .getName();
        } catch (IOException e) {
            group = "root";
        }
        return Optional.of(Finding.failed(
                subject,
                device + " may not be used by " + user,
                group.equals("root")
                        ? "give it a group of " + user + "'s and mode 0660, with a udev rule"
                        : "sudo adduser " + user + " " + group + ", and log in again"));
    }
}
