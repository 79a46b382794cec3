package spindle.flatsat.internal.campaign;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import spindle.settings.internal.InvalidFileException;

/** Flies one shard's missions side by side, and goes on where an earlier run of it was cut short. */
public final class Campaign {
    /** Hears of the campaign on the caller's thread. */
    public interface Listener {
        default void begun(int flownEarlier, int left) {}

        /** The file shows the failure, if the mission has failed. */
        default void flown(Result result, Optional<Path> file) {}
    }

    private final Order order;
    private final Optional<MissionConfig> own;
    private final int missions;
    private final IntFunction<Callable<Result>> mission;

    /** {@code shrinks} says whether a seed's failure is cut down. */
    public Campaign(Order order, boolean shrinks) throws IOException, InvalidFileException {
        this(order, shrinks, Optional.empty());
    }

    /** The same, for a team's own spacecraft if there is one. */
    public Campaign(Order order, boolean shrinks, Optional<MissionConfig> own)
            throws IOException, InvalidFileException {
        this.order = order;
        this.own = own;
        if (order instanceof Order.Seeds seeds) {
            missions = seeds.seeds();
            mission = number -> () -> {
                long seed = seeds.first() + number;
                return seeds.computers() == 1
                        ? Mission.fly(
                                number, "seed " + seed, Planner.of(seed, seeds.seconds(), own, seeds.drawn()), shrinks)
                        : Mission.flyRedundant(number, seeds.computers(), seed);
            };
        } else {
            List<Sweep.Case> cases = new Sweep(own).cases((Order.Cases) order);
            missions = cases.size();
            mission = number -> () -> Mission.fly(
                    number, cases.get(number).name(), cases.get(number).plan(), false);
        }
    }

    public int missions() {
        return missions;
    }

    /** Flies so many missions at a time. It writes the results, the summary and each failure into the folder. */
    public Tally fly(Shard shard, Path folder, int jobs, Listener listener) throws IOException, InterruptedException {
        long began = System.nanoTime();
        OutputFolder out = new OutputFolder(folder, shard);
        String build = BuildId.read() + own.map(config -> "-" + config.hash()).orElse("");
        ResultLog.Header header = new ResultLog.Header(build, order.json(), missions, shard);
        Tally tally = new Tally(header, out);
        ExecutorService pool = Executors.newFixedThreadPool(jobs);
        try (ResultLog log = ResultLog.open(out.results(), header, tally::add)) {
            out.forgetSummary();
            int[] left = shard.missions(missions)
                    .filter(number -> !tally.has(number))
                    .toArray();
            listener.begun((int) shard.missions(missions).count() - left.length, left.length);
            CompletionService<Result> flying = new ExecutorCompletionService<>(pool);
            for (int done = 0, next = 0; done < left.length; done++) {
                for (; next < Math.min(left.length, done + 2 * jobs); next++) {
                    var unused = flying.submit(mission.apply(left[next]));
                }
                Result result = flying.take().get();
                log.append(result);
                listener.flown(result, tally.add(result));
            }
            tally.finish(OptionalDouble.of((System.nanoTime() - began) / 1e9));
            return tally;
        } catch (ExecutionException e) {
            throw new IOException("a mission could not be flown: " + e.getCause(), e);
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } finally {
            pool.shutdownNow();
        }
    }
}
