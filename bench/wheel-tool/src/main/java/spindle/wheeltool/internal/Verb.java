package spindle.wheeltool.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;
import spindle.settings.internal.InvalidFileException;
import spindle.settings.internal.Numbers;
import spindle.settings.internal.Spelling;
import spindle.telemetry.internal.Json;
import spindle.wheel.internal.icd.UnconfirmedException;
import spindle.wheel.internal.icd.UnknownNameException;

/** What all verbs share: the two forms of output, and refusals as wrong usage. */
abstract class Verb implements Callable<Integer> {
    static final String CURE_FOR_A_FILE = "give another name, or --force to replace it";

    @Spec
    private @Nullable CommandSpec spec;

    @ParentCommand
    private @Nullable WheelCommand parent;

    @Option(names = "--json", description = "Prints the result as one JSON value.")
    boolean json;

    /** Does the work. Any failure is an exception. */
    abstract void run() throws IOException, InvalidFileException;

    @Override
    public final Integer call() throws IOException, InvalidFileException {
        try {
            run();
            return 0;
        } catch (UnknownNameException e) {
            return refuse(e.getMessage() + "; " + suggestion(e) + "`obc wheel list` shows the names");
        } catch (UnconfirmedException e) {
            return refuse(e.getMessage() + "; add --confirm");
        } catch (IllegalArgumentException e) {
            return refuse(String.valueOf(e.getMessage()));
        } finally {
            out().flush();
            err().flush();
        }
    }

    static String suggestion(UnknownNameException e) {
        return Spelling.nearest(e.name().toUpperCase(Locale.ROOT), e.known())
                .map(name -> "did you mean " + name + "? ")
                .orElse("");
    }

    static void requireWithin(String option, double value, double least, double most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(option + " must be from " + Numbers.plain(least) + " to "
                    + Numbers.plain(most) + ", not " + Numbers.plain(value));
        }
    }

    PortOptions.Port open(PortOptions options) {
        return Objects.requireNonNull(parent).opener.apply(options);
    }

    PrintWriter out() {
        return Objects.requireNonNull(spec).commandLine().getOut();
    }

    PrintWriter err() {
        return Objects.requireNonNull(spec).commandLine().getErr();
    }

    void print(Object value, String text) {
        if (json || !text.isEmpty()) {
            out().println(json ? Json.text(value) : text);
        }
    }

    /** Prints named values, one a line. */
    void print(Map<String, ?> values) {
        int width = values.keySet().stream().mapToInt(String::length).max().orElse(0);
        print(
                values,
                values.entrySet().stream()
                        .map(each -> each.getKey()
                                + " ".repeat(width + 2 - each.getKey().length())
                                + words(each.getValue()))
                        .collect(Collectors.joining("\n")));
    }

    static String words(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return list.isEmpty() ? "none" : list.stream().map(Verb::words).collect(Collectors.joining(" "));
        }
        return value instanceof Double number ? Numbers.plain(number) : String.valueOf(value);
    }

    /** Rounds a computed figure to the digits that a bench can mean. */
    static double rounded(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).round(new MathContext(4)).doubleValue()
                : value;
    }

    private int refuse(String why) {
        err().println("obc: " + why);
        return CommandLine.ExitCode.USAGE;
    }
}
