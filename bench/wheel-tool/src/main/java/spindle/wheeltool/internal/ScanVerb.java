package spindle.wheeltool.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import spindle.wheel.internal.icd.Straps;
import spindle.wheel.internal.nsp.NspMaster;
import spindle.wheel.internal.ops.Scan;

@Command(name = "scan", description = "Lists the wheels that answer on a port.")
final class ScanVerb extends Verb {
    @Mixin
    PortOptions port = new PortOptions();

    @Option(names = "--all", description = "Tries every address, even if a wheel answers at a default one.")
    boolean all;

    // Taken so that one set of options serves every verb.
    @Option(
            names = {"--model", "--address"},
            hidden = true)
    List<String> unused = new ArrayList<>();

    @Override
    void run() throws IOException {
        try (PortOptions.Port opened = open(port)) {
            NspMaster master = port.master(opened, err());
            master.margin(port.marginNanos() / 2);
            SortedMap<Integer, String> found = Scan.of(master, all ? Scan.all() : Scan.defaults());
            if (found.isEmpty() && !all) {
                err().println("no wheel at a default address; trying all the others");
                err().flush();
                found = Scan.of(master, Scan.all());
            }
            List<Map<String, Object>> rows = new ArrayList<>();
            StringJoiner text = new StringJoiner("\n");
            found.forEach((address, ping) -> {
                rows.add(new TreeMap<>(Map.of("address", address, "text", ping)));
                text.add(Straps.hex(address) + "  " + ping);
            });
            print(rows, text.toString());
            if (found.isEmpty()) {
                throw new IOException(
                        "no wheel answers on " + port.path + "; check power, the A and B wires and the baud rate");
            }
        }
    }
}
