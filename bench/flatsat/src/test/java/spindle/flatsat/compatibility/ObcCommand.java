package spindle.flatsat.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import picocli.CommandLine;
import spindle.flatsat.internal.cli.BenchMain;

/** Runs {@code obc} inside the test's own process, for the subcommands that end by themselves. */
final class ObcCommand {
    record Result(int status, String out, String err) {}

    static final ObjectMapper JSON = new ObjectMapper();
    static final Class<?> MAIN = BenchMain.class;

    private ObcCommand() {}

    static CommandLine commandLine() {
        return BenchMain.commandLine();
    }

    static Result run(String... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(args);
        return new Result(status, out.toString(), err.toString());
    }

    /** Runs a subcommand that must succeed, and reads its output. */
    static JsonNode json(String... args) throws IOException {
        Result result = run(args);
        assertThat(result.status())
                .withFailMessage("obc %s fails:%n%s", String.join(" ", args), result.err())
                .isZero();
        return JSON.readTree(result.out());
    }
}
