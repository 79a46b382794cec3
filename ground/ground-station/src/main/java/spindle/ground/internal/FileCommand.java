package spindle.ground.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import spindle.ground.internal.command.CommandSession;
import spindle.ground.internal.command.FileTransfer;
import spindle.link.internal.CommandKey;
import spindle.link.internal.KeyFiles;

/** {@code obc file}. */
@Command(
        name = "file",
        sortOptions = false,
        description =
                "Uploads or downloads a file. If the transfer is interrupted, run the command again to resume it.")
public final class FileCommand implements Callable<Integer> {
    private static final long PROGRESS_NANOS = 2_000_000_000;

    private enum Way {
        PUT,
        GET
    }

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Parameters(index = "0", paramLabel = "put|get", description = "put uploads the file, and get downloads it.")
    private Way way = Way.PUT;

    @Parameters(index = "1", paramLabel = "FROM", description = "The local file for put, or the name on board for get.")
    private String from = "";

    @Parameters(
            index = "2",
            arity = "0..1",
            paramLabel = "TO",
            description = "The name of the copy; the same name by default.")
    private Optional<String> to = Optional.empty();

    @Mixin
    private LinkOptions link = new LinkOptions();

    @Option(
            names = "--timeout",
            paramLabel = "S",
            description = "Seconds to wait for each answer; 10 by default, and more by radio.")
    private Optional<String> timeout = Optional.empty();

    @Option(
            names = "--wait",
            paramLabel = "S",
            description = "Keeps retrying for S seconds, which may include later passes.")
    private Optional<String> wait = Optional.empty();

    @Option(names = "--force", description = "Lets get overwrite a local file. A key file is never overwritten.")
    private boolean force;

    private @Nullable Long toldNanos;

    @Override
    public Integer call() throws InterruptedException, IOException {
        Path file = link.usage(way == Way.PUT ? this::source : this::target);
        String name = link.usage(
                () -> FileTransfer.checkName(way == Way.GET ? from : to.orElse(String.valueOf(file.getFileName()))));
        Duration patience = wait.map(seconds -> link.seconds("--wait", seconds)).orElse(Duration.ZERO);
        CommandKey key = link.key();
        try (CommandSession contact = link.contact(link.timeout(timeout))) {
            FileTransfer transfer = new FileTransfer(contact, key, this::progress);
            String sum = move(transfer, file, name, patience);
            spec.commandLine()
                    .getOut()
                    .println((way == Way.PUT ? name + " is on board" : file + " is here") + ": " + Files.size(file)
                            + " bytes, SHA-256 " + sum);
        }
        return 0;
    }

    private String move(FileTransfer transfer, Path file, String name, Duration patience)
            throws IOException, InterruptedException {
        long began = System.nanoTime();
        while (true) {
            try {
                return way == Way.PUT ? transfer.put(file, name) : transfer.get(name, file, force);
            } catch (FileTransfer.Interrupted e) {
                if (System.nanoTime() - began >= patience.toNanos()) {
                    throw e;
                }
                spec.commandLine().getErr().println("waiting for the spacecraft");
            }
        }
    }

    private Path source() throws IOException {
        Path file = Path.of(from);
        if (!Files.isRegularFile(file)) {
            throw new IOException(file + (Files.exists(file) ? " is not a file" : " does not exist"));
        }
        return file;
    }

    private Path target() throws IOException {
        Path named = Path.of(to.orElse(FileTransfer.checkName(from)));
        Path file = Files.isDirectory(named) ? named.resolve(FileTransfer.checkName(from)) : named;
        KeyFiles.refuseToReplace(file);
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS) && !force) {
            throw new IOException(file + " exists; give another name, or --force to replace it");
        }
        return file;
    }

    private void progress(long bytes, long size) {
        if (bytes < size && (toldNanos == null || System.nanoTime() - toldNanos > PROGRESS_NANOS)) {
            toldNanos = System.nanoTime();
            spec.commandLine().getErr().println("at " + bytes + " of " + size + " bytes");
        }
    }
}
