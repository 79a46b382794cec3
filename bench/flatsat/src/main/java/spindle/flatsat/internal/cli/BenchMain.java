package spindle.flatsat.internal.cli;

import java.util.List;
import picocli.CommandLine;
import spindle.app.internal.cli.FlightMain;
import spindle.flatsat.internal.scenario.DryStart;
import spindle.flatsat.internal.scenario.SequenceRehearsal;
import spindle.ground.internal.CmdCommand;
import spindle.ground.internal.ExportCommand;
import spindle.ground.internal.FileCommand;
import spindle.ground.internal.GroundCommand;
import spindle.ground.internal.RekeyCommand;
import spindle.wheeltool.internal.WheelCommand;

/** The whole {@code obc} command: the flight program's subcommands, and those of the bench and the ground. */
public final class BenchMain {
    private BenchMain() {}

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }

    public static CommandLine commandLine() {
        return FlightMain.commandLine(
                List.of(
                        new DemoCommand(),
                        new NewCommand(),
                        new SimCommand(),
                        new CampaignCommand(),
                        new WheelCommand(),
                        new EmulateCommand(),
                        new CmdCommand(),
                        new GroundCommand(config -> new SequenceRehearsal(config, settings -> {})),
                        new FileCommand(),
                        new RekeyCommand(),
                        new ExportCommand(),
                        new DictionaryCommand(),
                        new CalibrateCommand()),
                DryStart::dictionaryJson);
    }
}
