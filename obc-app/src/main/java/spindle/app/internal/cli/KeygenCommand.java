package spindle.app.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import spindle.link.internal.CommandKey;

@Command(name = "keygen", description = "Writes a new command key, readable by its owner only. Never overwrites.")
final class KeygenCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(paramLabel = "FILE", description = "Where to write the key.")
    private Path file = Path.of("");

    @Override
    public Integer call() throws IOException {
        CommandKey.create(file);
        spec.commandLine().getOut().println("wrote " + file);
        return 0;
    }
}
