package spindle.app.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import spindle.app.internal.update.JarPatch;

@Command(name = "patch", description = "Writes the update that turns one flight jar into another. Never overwrites.")
final class PatchCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(index = "0", paramLabel = "OLD", description = "The flight jar that runs on board.")
    private Path base = Path.of("");

    @Parameters(index = "1", paramLabel = "NEW", description = "The flight jar to update to.")
    private Path result = Path.of("");

    @Option(names = "--out", required = true, paramLabel = "F", description = "Where to write the patch.")
    private Path out = Path.of("");

    @Override
    public Integer call() throws IOException {
        if (Files.exists(out)) {
            throw new IOException(out + " exists already, and is not overwritten");
        }
        JarPatch.Hashes hashes = JarPatch.create(base, result, out);
        PrintWriter said = spec.commandLine().getOut();
        said.println("wrote " + out + ", " + Files.size(out) + " bytes; it makes the jar " + hashes.jar());
        said.println("send it with `obc file put`, and then arm and send:");
        said.println("update install " + out.getFileName() + " " + hashes.patch());
        return 0;
    }
}
