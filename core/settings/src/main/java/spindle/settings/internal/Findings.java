package spindle.settings.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** The faults and warnings of one document. */
final class Findings {
    private record Finding(Origin origin, String text) {}

    private static final int MOST = 50;
    private static final int LONGEST = 400;

    private final List<Finding> faults = new ArrayList<>();
    private final List<Finding> warnings = new ArrayList<>();

    void fault(Origin origin, String text) {
        faults.add(new Finding(origin, text));
    }

    void warn(Origin origin, String text) {
        warnings.add(new Finding(origin, "warning: " + text));
    }

    List<String> warnings() {
        return lines(warnings);
    }

    void throwIfFaulty() throws InvalidFileException {
        if (!faults.isEmpty()) {
            throw new InvalidFileException(lines(faults));
        }
    }

    private static List<String> lines(List<Finding> findings) {
        List<String> lines = findings.stream()
                .distinct()
                .sorted(Comparator.comparing((Finding each) -> each.origin().source())
                        .thenComparingInt(each -> each.origin().line()))
                .limit(MOST)
                .map(each -> oneLine(each.origin() + ": " + each.text()))
                .collect(Collectors.toCollection(ArrayList::new));
        if (lines.size() == MOST && findings.size() > MOST) {
            lines.add("and " + (findings.size() - MOST) + " more");
        }
        return lines;
    }

    private static String oneLine(String text) {
        String safe = text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", "?");
        return safe.length() <= 2 * LONGEST
                ? safe
                : safe.substring(0, LONGEST) + " ... " + safe.substring(safe.length() - LONGEST);
    }
}
