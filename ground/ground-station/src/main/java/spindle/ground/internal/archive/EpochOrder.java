package spindle.ground.internal.archive;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.TreeSet;

/**
 * The order in which the epochs were flown. It is that of their numbers, except where a redundant computer has started
 * alone in an older epoch. The note {@code older_epochs} lists those as {@code EPOCH:THE_ONE_BEFORE}, as they were heard.
 */
final class EpochOrder {
    private static final String NOTE = "older_epochs";

    private final List<Placement> placements = new ArrayList<>();

    private record Placement(long epoch, long after) {}

    EpochOrder(Database database) throws IOException {
        for (String pair : database.note(NOTE).orElse("").split(" ", -1)) {
            String[] parts = pair.split(":", -1);
            if (parts.length == 2) {
                placements.add(new Placement(Long.parseLong(parts[0]), Long.parseLong(parts[1])));
            }
        }
    }

    /** Returns the epochs, earliest first. */
    List<Long> sort(Collection<Long> epochs) {
        TreeSet<Long> all = new TreeSet<>(epochs);
        placements.forEach(placement -> all.add(placement.after()));
        List<Long> order = new ArrayList<>(all);
        for (Placement placement : placements) {
            order.remove(Long.valueOf(placement.epoch()));
            order.add(order.indexOf(placement.after()) + 1, placement.epoch());
        }
        order.retainAll(new TreeSet<>(epochs));
        return order;
    }

    /** Notes that an epoch was flown after another. */
    void place(long epoch, long after, Database database) throws IOException {
        placements.add(new Placement(epoch, after));
        database.note(
                NOTE,
                String.join(
                        " ",
                        placements.stream()
                                .map(it -> it.epoch() + ":" + it.after())
                                .toList()));
    }
}
