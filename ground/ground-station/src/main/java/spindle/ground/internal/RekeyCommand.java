package spindle.ground.internal;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import spindle.ground.internal.command.CommandSession;
import spindle.ground.internal.command.Rotation;

/** {@code obc rekey}. */
@Command(
        name = "rekey",
        sortOptions = false,
        description = "Changes the command key, on board and in the key file. No key is sent over the link.")
public final class RekeyCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private LinkOptions link = new LinkOptions();

    @Option(
            names = "--timeout",
            paramLabel = "S",
            description = "Seconds to wait for each answer; 10 by default, and more by radio.")
    private Optional<String> timeout = Optional.empty();

    @Override
    public Integer call() throws InterruptedException, IOException {
        link.key();
        Rotation rotation = new Rotation(link.keyFile());
        try (CommandSession contact = link.contact(link.timeout(timeout))) {
            rotation.run(contact);
        }
        spec.commandLine()
                .getOut()
                .println(link.id() + " now takes only the new key in " + link.keyFile()
                        + "; copy it to every other station. The old one is in " + rotation.oldKey()
                        + ". Keep every earlier key: the spacecraft may fall back to the key in its own key file");
        return 0;
    }
}
