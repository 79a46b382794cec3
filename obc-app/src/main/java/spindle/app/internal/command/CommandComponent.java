package spindle.app.internal.command;

import java.util.Optional;
import java.util.function.Consumer;
import spindle.app.Extension;
import spindle.app.Obc;
import spindle.app.internal.dispatch.Dispatcher;
import spindle.app.internal.platform.Platform;
import spindle.app.internal.platform.Role;
import spindle.app.internal.platform.Schedule;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.CommandUplink;
import spindle.app.internal.port.Downlink;
import spindle.app.internal.port.FileFolder;
import spindle.link.internal.CommandGate;

/** Authenticates and runs signed commands. It provides {@link CommandUplink}. */
public final class CommandComponent implements Extension {
    @Override
    public void install(Obc obc) {
        Services services = obc.require(Services.class);
        Platform platform = obc.require(Platform.class);

        Optional<CommandGate> gate = platform.key()
                .map(key -> new CommandGate(
                        services.config().id(),
                        new KeyRotation(services.dictionary(), services.store(), key).ring(),
                        platform.disk(),
                        platform.nonce()));
        CommandTask commands = services.scheduler()
                .add(
                        Schedule.COMMAND,
                        task -> new CommandTask(
                                task,
                                services.dictionary(),
                                gate,
                                platform.worker("counter"),
                                obc.require(Dispatcher.class),
                                obc.require(Downlink.class)::ack,
                                services.hooks().heardGround::run,
                                obc.require(Role.class)::counterShared));
        FileFolder files = obc.require(FileFolder.class);
        // A forged chunk is refused as any other malformed command is.
        Consumer<byte[]> receiver = bytes -> gate.flatMap(guard -> guard.chunk(bytes))
                .ifPresentOrElse(files::receive, () -> commands.receive(bytes));
        obc.provide(CommandUplink.class, new CommandUplink(receiver, gate));
    }
}
