package spindle.app.internal.config;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spindle.app.Pin;
import spindle.board.internal.chip.Pca9539;
import spindle.settings.internal.Section;

/**
 * A digital line, as the configuration names it: {@code gpio17}, {@code NAME:3} for a line of the expander
 * {@code [gpio.NAME]}, either with {@code !} before it if it is active low, or {@code sim}.
 *
 * @param key the key that names it, such as {@code wheel.w1.power}
 * @param expander in lower case; empty for one of the computer's own lines
 * @param number negative for a simulated line
 */
public record PinName(String key, String expander, int number, boolean activeLow) implements Pin {
    private static final int MOST_GPIO = 57;
    private static final Pattern FORM = Pattern.compile("(!?)\\s*(?:(?:gpio|bcm)?\\s*|([\\w-]+):)(\\d{1,3})");

    public boolean simulated() {
        return number < 0;
    }

    /** Returns whether it is one of the computer's own lines. */
    public boolean gpio() {
        return !simulated() && expander.isEmpty();
    }

    /** Returns the line's name, without its level. */
    public String line() {
        return simulated() ? "sim" : gpio() ? "gpio" + number : expander + ":" + number;
    }

    static Optional<PinName> read(Section table, String key) {
        return table.has(key) ? Optional.of(parse(table, key, table.text(key))) : Optional.empty();
    }

    /** Reads a line that must be given, and must be the computer's own, which works when I2C does not. */
    static PinName readGpio(Section table, String key) {
        PinName pin = parse(table, key, table.text(key));
        if (table.sound(key) && !pin.gpio()) {
            table.fault(key, "must be one of the computer's own lines, such as \"gpio17\"");
        }
        return pin;
    }

    static List<PinName> readAll(Section table, String key) {
        List<PinName> pins = table.texts(key, List.of()).stream()
                .map(text -> parse(table, key, text))
                .toList();
        if (table.sound(key) && !pins.stream().allMatch(PinName::gpio)) {
            table.fault(key, "must be the computer's own lines, such as [\"gpio17\", \"gpio27\"]");
        }
        return pins;
    }

    static PinName parse(Section table, String key, String text) {
        String name = text.strip().toLowerCase(Locale.ROOT);
        Matcher parts = FORM.matcher(name);
        /* A bare number could as well be meant as a pin of the header. */
        if (parts.matches() && !name.matches("!?\\s*\\d+")) {
            String expander = Objects.requireNonNullElse(parts.group(2), "");
            int number = Integer.parseInt(parts.group(3));
            int most = expander.isEmpty() ? MOST_GPIO : Pca9539.LINES - 1;
            if (number <= most) {
                return new PinName(
                        table.pathOf(key), expander, number, !parts.group(1).isEmpty());
            }
            table.fault(key, "names line " + number + ", and the last is " + most);
        } else if (!name.equals("sim") && table.sound(key)) {
            table.fault(
                    key,
                    "must be a line such as \"gpio17\" (its BCM number), \"!gpio17\" if it is active low,"
                            + " \"NAME:3\" on the expander [gpio.NAME], or \"sim\"; not \"" + text + "\"");
        }
        return new PinName(table.pathOf(key), "", -1, false);
    }
}
