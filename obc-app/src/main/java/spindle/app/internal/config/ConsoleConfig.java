package spindle.app.internal.config;

import java.util.stream.Stream;
import spindle.settings.internal.Section;

/**
 * Where the console is.
 *
 * @param port {@link #STDIN}, {@link #NONE} or a serial port
 */
public record ConsoleConfig(String port, int baud) {
    public static final String STDIN = "stdin";
    public static final String NONE = "none";

    static ConsoleConfig read(Section console) {
        String port = console.text("port", STDIN);
        return new ConsoleConfig(
                Stream.of(STDIN, NONE)
                        .filter(port::equalsIgnoreCase)
                        .findFirst()
                        .orElse(port),
                (int) console.integer("baud", 300, 4_000_000, 115_200));
    }
}
