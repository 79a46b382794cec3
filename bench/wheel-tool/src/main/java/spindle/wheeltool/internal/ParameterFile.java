package spindle.wheeltool.internal;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spindle.settings.internal.Document;
import spindle.settings.internal.InvalidFileException;
import spindle.settings.internal.Numbers;
import spindle.settings.internal.Section;
import spindle.wheel.Register;
import spindle.wheel.WheelModel;
import spindle.wheel.internal.icd.Icd;
import spindle.wheel.internal.icd.UnknownNameException;

/**
 * A wheel's parameters in TOML. Any of them may be left out.
 *
 * <pre>
 * version = 1
 * model = "RW4-0.2"
 *
 * [parameters]
 * LIMIT_SPEED = 550  # rad/s
 * </pre>
 */
final class ParameterFile {
    private static final int VERSION = 1;
    private static final Pattern HEAD = Pattern.compile("version = 1\nmodel = \"[^\"]+\"\n\n\\[parameters]\n");
    private static final Pattern LINE = Pattern.compile("(\\w+ = \\S+|# \\w+ = (NaN|-?Infinity))(  # .+)?");

    private ParameterFile() {}

    static String text(WheelModel model, Map<String, Double> parameters) {
        StringBuilder text =
                new StringBuilder("version = " + VERSION + "\nmodel = \"" + model + "\"\n\n[parameters]\n");
        parameters.forEach((name, value) -> {
            String unit = Icd.of(model.family()).register(name).unit();
            String number = Math.abs(value) < 1e9 && Math.abs(value) > 1e-9
                    ? Numbers.plain(value)
                    : value == 0 ? "0" : value.toString();
            text.append(Double.isFinite(value) ? "" : "# ")
                    .append(name)
                    .append(" = ")
                    .append(number);
            text.append(unit.isEmpty() ? "" : "  # " + unit).append('\n');
        });
        return text.toString();
    }

    /** Returns whether a text has the form that a dump gives it, and so holds no comment of the user's. */
    static boolean isDump(String text) {
        Matcher head = HEAD.matcher(text);
        return head.lookingAt() && text.substring(head.end()).lines().allMatch(LINE.asMatchPredicate());
    }

    static Map<String, Double> read(Path file, WheelModel model) throws InvalidFileException {
        Document document = Document.read(file);
        Section root = document.root();
        if (root.integer("version", 1, Integer.MAX_VALUE) > VERSION) {
            root.fault("version", "is newer than this program, which reads version " + VERSION);
        }
        String written = root.text("model").strip();
        if (root.sound("model") && !written.equalsIgnoreCase(model.toString())) {
            root.fault("model", "is " + written + ", but the wheel is an " + model);
        }
        Section table = root.table("parameters");
        Map<String, Double> parameters = new LinkedHashMap<>();
        for (String key : table.keys()) {
            double value = Numbers.real(table.word(key)).orElse(Double.NaN);
            if (Double.isNaN(value) && table.sound(key)) {
                table.fault(key, "must be a finite number, such as 1.5");
            }
            try {
                Register register = Icd.of(model.family()).register(key);
                if (register.access() != Register.Access.PARAMETER) {
                    table.fault(key, "is not a parameter, because the wheel itself writes it");
                }
                parameters.put(register.name(), value);
            } catch (UnknownNameException e) {
                table.fault(
                        key,
                        ("is not a register of an " + model + "; " + Verb.suggestion(e))
                                + "`obc wheel list` shows the names");
            }
        }
        document.finish();
        if (parameters.isEmpty()) {
            throw new InvalidFileException(List.of(file + ": has no values under [parameters]"));
        }
        return parameters;
    }
}
