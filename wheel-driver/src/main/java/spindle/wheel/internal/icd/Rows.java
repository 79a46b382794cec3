package spindle.wheel.internal.icd;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spindle.wheel.DiagnosticChannel;
import spindle.wheel.Electronics;
import spindle.wheel.Register;
import spindle.wheel.WheelMode;

/** Reads the text of a table. A name such as {@code PWM_H[1..6]} stands for consecutive rows, as in the ICDs. */
final class Rows {
    /** One row. Its cells are those after the name. */
    record Row(int number, String name, List<String> cells) {
        String cell(int index) {
            return index >= cells.size() || cells.get(index).equals("-")
                    ? ""
                    : cells.get(index).replace('_', ' ');
        }

        Electronics electronics(int index) {
            return switch (cell(index)) {
                case "old" -> Electronics.BEFORE_3A;
                case "3A" -> Electronics.FROM_3A;
                default -> Electronics.ANY;
            };
        }
    }

    private static final Pattern RUN = Pattern.compile("(\\w+)\\[(\\d)\\.\\.(\\d)]");

    private Rows() {}

    static List<Register> registers(String table) {
        return rows(table)
                .map(row -> new Register(
                        row.name(),
                        row.number() <= 0xFF ? 4 * row.number() : row.number(),
                        Register.Type.valueOf(row.cell(0)),
                        row.cell(1),
                        switch (row.cell(2)) {
                            case "param" -> Register.Access.PARAMETER;
                            case "state" -> Register.Access.STATE;
                            default -> Register.Access.READ_ONLY;
                        },
                        row.cell(3),
                        row.electronics(4)))
                .toList();
    }

    static List<WheelMode> modes(String table) {
        return rows(table)
                .map(row -> new WheelMode(row.name(), row.number(), row.cell(0), row.cell(1)))
                .toList();
    }

    static List<DiagnosticChannel> channels(String table) {
        return rows(table)
                .map(row -> new DiagnosticChannel(row.name(), row.number(), row.electronics(0)))
                .toList();
    }

    private static Stream<Row> rows(String table) {
        return table.lines().flatMap(line -> {
            List<String> words = List.of(line.split(" +", -1));
            int number = Integer.decode(words.get(0));
            List<String> cells = words.subList(2, words.size());
            Matcher run = RUN.matcher(words.get(1));
            if (!run.matches()) {
                return Stream.of(new Row(number, words.get(1), cells));
            }
            int first = Integer.parseInt(run.group(2));
            return IntStream.rangeClosed(first, Integer.parseInt(run.group(3)))
                    .mapToObj(i -> new Row(number + i - first, run.group(1) + i, cells));
        });
    }
}
