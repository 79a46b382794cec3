package spindle.flatsat.internal.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import spindle.app.internal.cli.FolderMark;
import spindle.ground.internal.archive.History;

/** The demo's state folder. The demo resets part of it at each start, so it must be sure that the folder is its own. */
public final class DemoFolder {
    private static final String SUFFIX = "\\.(a|b|new|\\p{XDigit}{16}\\.log)";
    private static final Pattern STATE = Pattern.compile("[a-z0-9][a-z0-9_-]*" + SUFFIX);
    private static final Pattern RESET = Pattern.compile("(payload|experiment)" + SUFFIX);
    private static final String ARCHIVE = "archive.db";
    private static final String BACKUP = "before-demo";
    private static final Duration CLOCK_TOLERANCE = Duration.ofHours(1);

    private final Path folder;

    public DemoFolder(Path folder) {
        this.folder = folder;
    }

    /** Says why the demo must not use the folder. It changes nothing. */
    public Optional<String> objection() throws IOException {
        return otherOwner()
                .map(what -> folder + " holds " + what
                        + ", which the demo would change; give --state a new folder, or one of an earlier demo");
    }

    Path keyFile() {
        return folder.resolve("command.key");
    }

    Path ground() {
        return folder.resolve("ground");
    }

    Path files() {
        return folder.resolve("files");
    }

    /** Marks the folder, and deletes the payload's state, since the simulated spacecraft is new each time. */
    void reset() throws IOException {
        if (!FolderMark.DEMO.isIn(folder)) {
            backUp();
            FolderMark.DEMO.putIn(folder);
        }
        for (Path file : list(folder, RESET)) {
            Files.delete(file);
        }
    }

    private Optional<String> otherOwner() throws IOException {
        Optional<String> flight = Optional.of("the state of a real flight");
        if (FolderMark.FLIGHT.isIn(folder)) {
            return flight;
        }
        if (Files.exists(folder.resolve(ARCHIVE))) {
            return Optional.of("the archive of a ground station");
        }
        if (FolderMark.DEMO.isIn(folder)) {
            return Optional.empty();
        }
        boolean archive = Files.exists(ground().resolve(ARCHIVE));
        if (!list(folder, STATE).isEmpty()) {
            // Every demo leaves its key and an archive beside its state.
            return archive && Files.exists(keyFile()) && !archiveIsOfARealFlight() ? Optional.empty() : flight;
        }
        if (archive) {
            return Optional.of("the archive of a ground station in " + ground());
        }
        return list(files(), Pattern.compile(".*")).isEmpty()
                ? Optional.empty()
                : Optional.of("other files in " + files());
    }

    /** A simulated spacecraft has a date of its own, and a real one has the station's date or none. */
    private boolean archiveIsOfARealFlight() throws IOException {
        try (History history = new History(ground())) {
            return history.lastHealth()
                    .filter(last -> Duration.between(
                                            Instant.parse(
                                                    last.json().path("utc").asText()),
                                            last.at())
                                    .abs()
                                    .compareTo(CLOCK_TOLERANCE)
                            < 0)
                    .isPresent();
        } catch (DateTimeParseException noDate) {
            return true;
        }
    }

    /** A folder with no mark only looks like a demo's, so what the demo may change is copied first. */
    private void backUp() throws IOException {
        List<Path> files = Stream.concat(
                        list(folder, STATE).stream(), list(ground(), Pattern.compile("archive\\.db.*")).stream())
                .toList();
        Path backup = folder.resolve(BACKUP);
        for (int n = 2; Files.exists(backup); n++) {
            backup = folder.resolve(BACKUP + "-" + n);
        }
        for (Path file : files) {
            Files.copy(
                    file,
                    Files.createDirectories(backup).resolve(file.getFileName()),
                    StandardCopyOption.COPY_ATTRIBUTES);
        }
    }

    private static List<Path> list(Path where, Pattern names) throws IOException {
        if (!Files.isDirectory(where)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(where)) {
            return files.filter(file -> Files.isRegularFile(file)
                            && names.matcher(String.valueOf(file.getFileName())).matches())
                    .toList();
        }
    }
}
