package spindle.flatsat.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spindle.wheeltool.internal.output.OutputFile;

/** The five files that {@code obc sim} writes, and how each begins. */
public final class SimOutput {
    private static final Map<String, String> BEGINNINGS = Map.of(
            "events.jsonl", "\\{\"t\":[-+.\\dE]+,\"epoch\":",
            "telemetry.csv", "t,epoch,seconds,utc,",
            "truth.csv", "t,(q\\.w|battery_v),",
            "summary.json", "\\{\"format\":\\d+,\"passed\":\\w+,\"simulated_s\":",
            "report.html", Pattern.quote(OutputFile.REPORT_HEAD) + "(?!RW\\S+ at 0x)");

    private SimOutput() {}

    /** Throws an IOException if a run into the folder would replace a file that no run wrote. */
    public static void checkReplaceable(Path folder) throws IOException {
        try {
            for (Map.Entry<String, String> file : BEGINNINGS.entrySet()) {
                OutputFile.checkReplaceable(
                        folder.resolve(file.getKey()),
                        head -> begins(head, file.getValue()),
                        "move it, or give another --out");
            }
        } catch (IllegalArgumentException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** A full disk can cut a file short at any byte, so a part of the beginning counts too. */
    private static boolean begins(String head, String beginning) {
        Matcher matcher = Pattern.compile(beginning).matcher(head);
        return matcher.lookingAt() || matcher.hitEnd();
    }
}
