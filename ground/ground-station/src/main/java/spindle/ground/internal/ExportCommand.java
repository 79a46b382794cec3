package spindle.ground.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import spindle.ground.internal.archive.Entry;
import spindle.ground.internal.archive.History;

/** {@code obc export}. */
@Command(name = "export", description = "Prints one log of a ground station's archive as CSV.")
public final class ExportCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "LOG", description = "event, wod, experiment, health, or another group.")
    private String log = "";

    @Option(
            names = "--state",
            required = true,
            paramLabel = "DIR",
            description = "The state folder of the ground station or of the demo.")
    private Path state = Path.of("");

    @Override
    public Integer call() throws IOException {
        Path inDemo = state.resolve("ground");
        try (History history = new History(Files.isDirectory(inDemo) ? inDemo : state)) {
            Set<String> logs = new TreeSet<>(history.logs());
            logs.addAll(Entry.STORED);
            String name = logs.stream()
                    .filter(log::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(() -> new ParameterException(
                            spec.commandLine(),
                            "the archive has no log " + log + "; there are: " + String.join(", ", logs)));
            // Not picocli's writer, which follows the locale and hides a full disk.
            Writer out = new BufferedWriter(new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8));
            history.csv(name, out);
            out.flush();
        }
        return 0;
    }
}
