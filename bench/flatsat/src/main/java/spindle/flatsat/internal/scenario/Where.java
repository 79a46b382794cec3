package spindle.flatsat.internal.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import spindle.settings.internal.Numbers;
import spindle.settings.internal.Section;

/** An expectation's {@code where}: ranges that true values must be in for a sample to count. */
final class Where {
    private record Range(String name, int column, double min, double max) {}

    private final List<Range> ranges = new ArrayList<>();
    private boolean holds;

    Where(Section expect, List<String> truth) {
        for (Section where : expect.tableList("where")) {
            String name = Expectations.name(where, "truth", truth);
            double min = where.number("min", -1e18, 1e18, Double.NEGATIVE_INFINITY);
            double max = where.number("max", Math.max(min, -1e18), 1e18, Double.POSITIVE_INFINITY);
            if (!where.has("min") && !where.has("max")) {
                where.fault("truth", "needs one or both of min and max");
            }
            ranges.add(new Range(name, truth.indexOf(name), min, max));
        }
        holds = ranges.isEmpty();
    }

    void truth(List<@Nullable Object> values) {
        holds = true;
        for (Range range : ranges) {
            holds &= values.get(range.column()) instanceof Double value && value >= range.min() && value <= range.max();
        }
    }

    boolean holds() {
        return holds;
    }

    @Override
    public String toString() {
        return ranges.stream()
                .map(range -> ", where " + range.name() + " is " + words(range.min(), range.max()))
                .collect(Collectors.joining());
    }

    static String words(double min, double max) {
        return (Double.isFinite(min) ? "at least " + Numbers.plain(min) : "")
                + (Double.isFinite(min + max) ? " and " : "")
                + (Double.isFinite(max) ? "at most " + Numbers.plain(max) : "");
    }
}
