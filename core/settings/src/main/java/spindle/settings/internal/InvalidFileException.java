package spindle.settings.internal;

import java.util.List;

/** A file that cannot be used, with one line for each fault. */
public final class InvalidFileException extends Exception {
    private static final long serialVersionUID = 1;

    public InvalidFileException(List<String> faults) {
        super(String.join("\n", faults));
    }

    public List<String> faults() {
        return String.valueOf(getMessage()).lines().toList();
    }
}
