package spindle.app.internal.cli;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import spindle.app.internal.update.Boot;
import spindle.settings.internal.Document;
import spindle.settings.internal.InvalidFileException;

/** Where {@code obc run} keeps its state. */
final class StateFolder {
    private static final Path ALL = Path.of("state");

    private StateFolder() {}

    static Path of(Optional<Path> given, String id) {
        return given.orElseGet(() -> ALL.resolve(id));
    }

    /**
     * Returns the folder of a command line, if it holds updates. An update may know options and keys that this jar does
     * not, so nothing else of either is judged.
     */
    static Optional<Path> withUpdates(String[] args) {
        try {
            Optional<Path> given = values(args, "--state").stream().findFirst().map(Path::of);
            List<String> files = values(args, "--config");
            if (given.isPresent() || files.isEmpty() || !anyHasUpdates()) {
                return given.filter(Boot::hasUpdates);
            }
            Document document = Document.read(Path.of(files.get(0)));
            values(args, "--set").forEach(document::set);
            return Optional.of(of(given, document.root().table("spacecraft").text("id")))
                    .filter(Boot::hasUpdates);
        } catch (InvalidFileException | InvalidPathException reportedByTheRun) {
            return Optional.empty();
        }
    }

    private static boolean anyHasUpdates() {
        File[] folders = ALL.toFile().listFiles();
        return folders != null && Stream.of(folders).map(File::toPath).anyMatch(Boot::hasUpdates);
    }

    private static List<String> values(String[] args, String option) {
        List<String> values = new ArrayList<>();
        for (int i = 0; i < args.length; i++) {
            if (args[i].startsWith(option + "=")) {
                values.add(args[i].substring(option.length() + 1));
            } else if (args[i].equals(option) && i + 1 < args.length) {
                values.add(args[i + 1]);
            }
        }
        return values;
    }
}
