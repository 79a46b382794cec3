package spindle.flatsat.internal.campaign;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One of so many parts of a campaign, counted from 1. Missions are dealt out in turn, so the parts take equally long. */
public record Shard(int number, int count) {
    public static final Shard WHOLE = new Shard(1, 1);
    public static final int MOST = 100_000;

    /** Reads {@code I/N}, unless the text is not that. */
    public static Optional<Shard> parse(String text) {
        Matcher parts = Pattern.compile("(\\d{1,6})/(\\d{1,6})").matcher(text.strip());
        return parts.matches()
                ? Optional.of(new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2))))
                        .filter(shard -> shard.number >= 1 && shard.number <= shard.count && shard.count <= MOST)
                : Optional.empty();
    }

    /** Returns the numbers of its missions, out of so many. */
    IntStream missions(int all) {
        return IntStream.iterate(number - 1, mission -> mission < all, mission -> mission + count);
    }

    boolean has(int mission) {
        return mission % count == number - 1;
    }

    /** Returns what its files have in their names, so that shards can share a folder. */
    String suffix() {
        return count == 1 ? "" : "-" + number + "-of-" + count;
    }

    @Override
    public String toString() {
        return number + "/" + count;
    }
}
