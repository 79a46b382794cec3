package spindle.telemetry.internal;

import java.util.List;

/** One argument of a command, with the values it may take. */
public sealed interface Argument {
    String name();

    /** One of some names, in any letter case. The handler gets the name as declared. */
    record Choice(String name, List<String> options) implements Argument {}

    /** A finite number within a range, ends included. */
    record Real(String name, String unit, double min, double max) implements Argument {}

    /** A whole number within a range, ends included. */
    record Whole(String name, long min, long max) implements Argument {}

    /** One word; or, as the last argument, all the rest of the line. */
    record Text(String name, boolean rest) implements Argument {}
}
