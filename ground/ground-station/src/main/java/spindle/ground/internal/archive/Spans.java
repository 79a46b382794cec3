package spindle.ground.internal.archive;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/** A set of sequence numbers, kept as its unbroken runs. */
public final class Spans {
    /** The numbers from the first to the last, both included. */
    public record Span(long first, long last) {
        public long size() {
            return last - first + 1;
        }
    }

    private final TreeMap<Long, Long> lastByFirst = new TreeMap<>();

    public void add(Span span) {
        long first = span.first();
        long last = span.last();
        for (var run = lastByFirst.floorEntry(last + 1);
                run != null && run.getValue() >= first - 1;
                run = lastByFirst.floorEntry(last + 1)) {
            first = Math.min(first, run.getKey());
            last = Math.max(last, run.getValue());
            lastByFirst.remove(run.getKey());
        }
        lastByFirst.put(first, last);
    }

    /** Returns, in rising order, the parts of a span that are not in the set. */
    public List<Span> missing(Span within) {
        List<Span> gaps = new ArrayList<>();
        long from = within.first();
        for (var run : lastByFirst.headMap(within.last(), true).entrySet()) {
            if (run.getKey() > from) {
                gaps.add(new Span(from, run.getKey() - 1));
            }
            from = Math.max(from, run.getValue() + 1);
        }
        if (from <= within.last()) {
            gaps.add(new Span(from, within.last()));
        }
        return gaps;
    }
}
