package spindle.app.internal.port;

import java.util.Optional;
import java.util.function.Consumer;
import spindle.link.internal.CommandGate;

/**
 * The way in for signed commands.
 *
 * @param receiver takes a command's bytes, on any thread
 * @param gate empty without a key
 */
public record CommandUplink(Consumer<byte[]> receiver, Optional<CommandGate> gate) {}
