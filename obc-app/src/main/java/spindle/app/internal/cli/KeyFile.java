package spindle.app.internal.cli;

import java.io.IOException;
import java.util.Optional;
import spindle.app.internal.config.FlightConfig;
import spindle.link.internal.CommandKey;
import spindle.settings.internal.Section;

/** Reads the command key that a configuration names. */
final class KeyFile {
    private KeyFile() {}

    /** A key that cannot be read is a fault of the configuration, to be reported with the others. */
    static Optional<CommandKey> read(FlightConfig config, Section root) {
        Section command = root.table("command");
        if (config.keyFile().isEmpty() || !command.sound("key_file")) {
            return Optional.empty();
        }
        try {
            return Optional.of(CommandKey.read(config.keyFile().get()));
        } catch (IOException e) {
            command.fault("key_file", "cannot be used: " + e.getMessage());
            return Optional.empty();
        }
    }
}
