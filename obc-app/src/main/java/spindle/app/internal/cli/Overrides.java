package spindle.app.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import spindle.settings.internal.Document;
import spindle.settings.internal.InvalidFileException;

/** The {@code --set} option of every command that reads a configuration. */
public final class Overrides {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command = CommandSpec.create();

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Overrides a configuration key.")
    private List<String> settings = new ArrayList<>();

    /** Reads a file, and lays the overrides over it. */
    public Document read(Path file) throws InvalidFileException {
        Document document = Document.read(file);
        applyTo(document);
        return document;
    }

    public void applyTo(Document document) {
        settings.forEach(document::set);
    }

    /** Prints a finished document's warnings. */
    public void warn(Document document) {
        document.warnings().forEach(command.commandLine().getErr()::println);
    }

    /** Returns whether the command line sets a key. */
    public boolean sets(String key) {
        return settings.stream()
                .anyMatch(setting -> setting.split("=", -1)[0].strip().equalsIgnoreCase(key));
    }
}
