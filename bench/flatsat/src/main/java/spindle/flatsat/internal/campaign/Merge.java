package spindle.flatsat.internal.campaign;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Joins the results of a campaign's shards into one report, if they are the whole campaign and nothing else. */
public final class Merge {
    private static final int MOST_NAMED = 20;

    private Merge() {}

    /** Takes files of results, and folders in which they lie at any depth. */
    public static Tally of(List<Path> sources, Path folder) throws IOException {
        List<Path> files = logs(sources);
        ResultLog.Header whole = checked(files);
        Tally tally = new Tally(whole, new OutputFolder(folder, Shard.WHOLE));
        try {
            for (Path file : files) {
                ResultLog.read(file, header -> tally::add);
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        tally.finish(OptionalDouble.empty());
        return tally;
    }

    private static List<Path> logs(List<Path> sources) throws IOException {
        SortedMap<Path, Path> files = new TreeMap<>();
        for (Path source : sources) {
            Path real = source.toRealPath();
            try (Stream<Path> found = Files.walk(real)) {
                found.filter(Files::isRegularFile)
                        .filter(file -> file.equals(real)
                                || String.valueOf(file.getFileName()).matches("results(-\\d+-of-\\d+)?\\.jsonl"))
                        .forEach(file -> files.put(file, source.resolve(real.relativize(file))));
            }
        }
        if (files.isEmpty()) {
            throw new IOException(
                    "there is no results-I-of-N.jsonl in " + sources + "; name the folders that the shards wrote to");
        }
        return List.copyOf(files.values());
    }

    private static ResultLog.Header checked(List<Path> files) throws IOException {
        List<String> problems = new ArrayList<>();
        Map<Integer, Path> shards = new HashMap<>();
        List<ResultLog.Header> headers = new ArrayList<>();
        for (Path file : files) {
            int[] flown = {0};
            ResultLog.read(file, header -> {
                headers.add(header);
                return result -> flown[0]++;
            });
            ResultLog.Header header = headers.get(headers.size() - 1);
            Shard shard = header.shard();
            Optional<String> difference = header.difference(headers.get(0));
            long wanted = shard.missions(header.missions()).count();
            if (difference.isPresent()) {
                problems.add(file + " is of " + difference.get() + " as " + files.get(0)
                        + " is; fly it again, or leave it out");
            } else if (shard.count() != headers.get(0).shard().count()) {
                problems.add(file + " is shard " + shard + ", which overlaps the "
                        + headers.get(0).shard().count() + " shards of " + files.get(0) + "; leave it out");
            } else if (shards.putIfAbsent(shard.number(), file) != null) {
                problems.add(file + " and " + shards.get(shard.number()) + " overlap, since both are shard " + shard
                        + "; leave one out");
            } else if (flown[0] < wanted) {
                problems.add(file + " has " + flown[0] + " of its " + wanted + " missions; run --shard " + shard
                        + " again to resume it");
            }
        }
        ResultLog.Header first = headers.get(0);
        IntStream.rangeClosed(1, first.shard().count())
                .filter(number -> !shards.containsKey(number))
                .forEach(number -> problems.add("shard "
                        + new Shard(number, first.shard().count()) + " is missing; fly it, or name its folder"));
        if (!problems.isEmpty()) {
            throw new IOException("the shards cannot be merged:\n  "
                    + problems.stream().limit(MOST_NAMED).collect(Collectors.joining("\n  "))
                    + (problems.size() > MOST_NAMED ? "\n  and " + (problems.size() - MOST_NAMED) + " more" : ""));
        }
        return new ResultLog.Header(first.build(), first.order(), first.missions(), Shard.WHOLE);
    }
}
