package spindle.wheeltool.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import spindle.telemetry.internal.Csv;
import spindle.wheel.Wheel;
import spindle.wheel.internal.nsp.NspMaster;

@Command(name = "watch", description = "Reads registers periodically, and prints them as CSV.")
final class WatchVerb extends WheelVerb {
    private static final int MOST_JSON_ROWS = 100_000;

    @Parameters(paramLabel = "NAME", description = "The registers; SPEED by default.")
    List<String> names = new ArrayList<>();

    @Option(names = "--period", paramLabel = "S", description = "The time between rows; 0.2 by default.")
    double period = 0.2;

    @Option(names = "--seconds", paramLabel = "S", description = "How long to watch; until Ctrl-C by default.")
    double seconds = 1e9;

    @Override
    void run(Wheel wheel, NspMaster master) throws IOException {
        requireWithin("--period", period, 0.001, 86_400);
        requireWithin("--seconds", seconds, 0, 1e9);
        if (json && seconds / period > MOST_JSON_ROWS) {
            throw new IllegalArgumentException(
                    "--json prints once, at the end: give --seconds for at most " + MOST_JSON_ROWS + " rows");
        }
        List<Map<String, Object>> rows = new ArrayList<>();
        long start = master.transport().nanos();
        long step = Math.round(period * 1e9);
        for (long due = 0; due <= seconds * 1e9 && !out().checkError(); ) {
            master.pause(start + due - master.transport().nanos());
            Map<String, Object> row = new LinkedHashMap<>();
            row.put("t", Math.round((master.transport().nanos() - start) / 1e6) / 1e3);
            row.putAll(RegisterVerbs.shown(
                    wheel.model().family(), wheel.get(names.isEmpty() ? List.of("SPEED") : names), true));
            if (json) {
                rows.add(row);
            } else {
                out().print(due == 0 ? Csv.row(List.copyOf(row.keySet()), List.of()) : "");
                out().print(Csv.row(List.copyOf(row.values()), List.of()));
            }
            due = ((master.transport().nanos() - start) / step + 1) * step;
        }
        print(rows, "");
    }
}
