package spindle.flatsat.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static spindle.emulator.internal.Frames.HOST;
import static spindle.emulator.internal.Frames.frame;
import static spindle.emulator.internal.Frames.hex;

import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;
import spindle.board.SerialPortLink;

@Timeout(20)
class EmulateCommandTest {
    private final StringWriter errors = new StringWriter();

    private int emulate(String arguments, Path folder) {
        return new CommandLine(new EmulateCommand())
                .setErr(new PrintWriter(errors))
                .execute(Arrays.stream(arguments.split(" ", -1))
                        .map(word -> word.replace("DIR", folder.toString()))
                        .toArray(String[]::new));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--model RW4-0.2 | --address",
                "--model RW5 --address 0x61 | the models are RW4-0.2, RW4-0.4, RW3-0.06",
                "--model RW4-0.2 --address w1 | give a whole number",
                "--model RW4-0.2 --address 0xC0 | is not an NSP address",
                "--model RW4-0.2 --address 0x61,0x51 | already listed",
                "--model RW4-0.2 --address 0x61,0x42 | cannot share a bus",
                "--model RW4-0.2 --address 0x61 --baud 0 | cannot run at 0 baud",
                "--model RW4-0.2 --address 0x61 --latency-ms -1 | give milliseconds",
                "--model RW4-0.2 --address 0x61 --link DIR/./bus | is given twice",
                "--model RW4-0.2 --address 0x41 --backup-link DIR/b | no free port",
                "--model RW3-0.06 --address 0x33 --electronics-3a | only an RW4 does"
            })
    void wrongUsageEndsWithStatus2AndLeavesNothingBehind(String arguments, String message, @TempDir Path folder) {
        assertThat(emulate(arguments + " --link DIR/bus", folder)).isEqualTo(2);
        assertThat(errors.toString().lines().findFirst().orElseThrow()).contains(message);
        assertThat(folder).isEmptyDirectory();
    }

    /** The command in a process of its own. */
    static final class Child {
        private Child() {}

        public static void main(String[] arguments) {
            System.exit(new CommandLine(new EmulateCommand()).execute(arguments));
        }
    }

    @Test
    void theProgramServesBothBusesTakesFaultLinesAndRemovesItsLinksWhenStopped(@TempDir Path folder) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName()));
        command.addAll(List.of("--model=rw4-0.2", "--address=0x61,98", "--link=a", "--backup-link=b"));
        Process child = new ProcessBuilder(command).directory(folder.toFile()).start();
        try (BufferedReader report = child.errorReader();
                Writer faults = child.outputWriter();
                SerialPortLink backup = new SerialPortLink(folder.resolve("b").toString(), 115_200)) {
            assertThat(report.lines()
                            .filter(line -> line.startsWith("emulating"))
                            .findFirst())
                    .contains("emulating RW4-0.2 at 0x61, 98 on a, b");
            faults.append("melt 0x62\nreset 0x62 watchdog\n").flush();
            assertThat(report.readLine()).startsWith("refused: there is no wheel fault 'melt'");
            assertThat(report.readLine()).isEqualTo("done: reset 0x62 watchdog");

            byte[] askReason = frame(0x52, HOST, 0x84, hex("00"));
            byte[] watchdog = frame(HOST, 0x52, 0xA4, hex("00 03000000"));
            byte[] heard = new byte[watchdog.length];
            backup.write(askReason, 0, askReason.length);
            for (int count = 0; count < heard.length; ) {
                count += backup.read(heard, count, heard.length - count, backup.nanos() + 1_000_000_000);
            }
            assertThat(heard).isEqualTo(watchdog);
        } finally {
            child.destroy();
            child.waitFor();
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aLinkThatCannotBeMadeEndsWithStatus1AndTakesTheOthersAway(@TempDir Path folder) {
        assertThat(emulate("--model RW4-0.2 --address 0x61 --link DIR/bus --link DIR/no/bus", folder))
                .isEqualTo(1);
        assertThat(errors.toString()).contains("its folder does not exist").hasLineCount(1);
        assertThat(folder).isEmptyDirectory();
    }
}
