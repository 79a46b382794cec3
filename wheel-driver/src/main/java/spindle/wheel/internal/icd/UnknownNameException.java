package spindle.wheel.internal.icd;

import java.util.List;

/** A name that is in no table, with those that are, so that a tool can suggest one. */
public final class UnknownNameException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String name;
    private final String[] known;

    UnknownNameException(String message, String name, List<String> known) {
        super(message);
        this.name = name;
        this.known = known.toArray(String[]::new);
    }

    public String name() {
        return name;
    }

    public List<String> known() {
        return List.of(known);
    }
}
