package spindle.wheeltool.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import spindle.wheel.Electronics;
import spindle.wheel.WheelFamily;
import spindle.wheel.WheelModel;
import spindle.wheel.internal.icd.Straps;

@Command(name = "list", description = "Lists a model's registers, modes and diagnostic channels. Needs no wheel.")
final class ListVerb extends Verb {
    @Option(names = "--model", required = true, paramLabel = "M", description = "RW4-0.2, RW4-0.4 or RW3-0.06.")
    String model = "";

    // Taken so that one set of options serves every verb.
    @Option(
            names = {"--port", "--address", "--baud"},
            hidden = true)
    List<String> unused = new ArrayList<>();

    @Override
    void run() {
        WheelFamily family = WheelModel.named(model).family();
        List<List<String>> rows = new ArrayList<>();
        family.registers()
                .forEach(each -> rows.add(List.of(
                        "register",
                        each.name(),
                        Straps.hex(each.address()),
                        each.type().name(),
                        each.unit(),
                        each.access().name(),
                        each.range(),
                        only(each.electronics()))));
        family.modes()
                .forEach(each -> rows.add(List.of(
                        "mode", each.name(), Straps.hex(each.number()), "FLOAT", each.unit(), "", each.range(), "")));
        family.channels()
                .forEach(each -> rows.add(List.of(
                        "channel",
                        each.name(),
                        Straps.hex(each.number()),
                        "U32",
                        "",
                        "READ_ONLY",
                        "",
                        only(each.electronics()))));
        List<String> headings = List.of("kind", "name", "number", "type", "unit", "access", "range", "electronics");
        List<Map<String, String>> objects = new ArrayList<>();
        StringJoiner text = new StringJoiner("\n").add(line(headings));
        for (List<String> row : rows) {
            Map<String, String> object = new LinkedHashMap<>();
            IntStream.range(0, row.size()).forEach(i -> object.put(headings.get(i), row.get(i)));
            objects.add(object);
            text.add(line(row));
        }
        print(objects, text.toString());
    }

    private static String line(List<String> cells) {
        return String.format(Locale.ROOT, "%-9s%-27s%-7s%-6s%-13s%-10s%-17s%s", cells.toArray())
                .strip();
    }

    private static String only(Electronics electronics) {
        return electronics == Electronics.ANY ? "" : electronics.name();
    }
}
