package spindle.wheeltool.internal;

import java.util.function.Function;
import picocli.CommandLine.Command;

/** The verbs. */
@Command(
        name = "wheel",
        description = "Commands and tests one reaction wheel, without the flight software.",
        subcommands = {
            ScanVerb.class,
            StateVerbs.Ping.class,
            StateVerbs.Start.class,
            StateVerbs.Reset.class,
            StatusVerb.class,
            StateVerbs.Diag.class,
            RegisterVerbs.Get.class,
            RegisterVerbs.Put.class,
            RegisterVerbs.Mode.class,
            ListVerb.class,
            WatchVerb.class,
            MemoryVerbs.Peek.class,
            MemoryVerbs.Poke.class,
            MemoryVerbs.Crc.class,
            MemoryVerbs.Load.class,
            ParamsVerb.class,
            RundownVerb.class,
            SweepVerb.class,
            SelfTestVerb.class,
            ScopeVerb.class,
            DecodeVerb.class,
            BenchVerb.class
        })
public final class WheelCommand {
    final Function<PortOptions, PortOptions.Port> opener;

    public WheelCommand() {
        this(PortOptions::open);
    }

    WheelCommand(Function<PortOptions, PortOptions.Port> opener) {
        this.opener = opener;
    }
}
