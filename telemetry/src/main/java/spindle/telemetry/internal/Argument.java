package spindle.telemetry.internal;

import java.util.List;

/** One argument of a command, with the values it may take. */
public sealed interface Argument {
    String name();

    /** One of some names, in any letter case. The handler gets the name as declared. */
    record Choice(String name, List<String> options) implements Argument {}

    /** A finite number within a range, ends included. */
    record Real(String name, String unit, double min, double max) implements Argument {}
}
