package spindle.flatsat.internal.campaign;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import spindle.app.internal.toml.InvalidFileException;
import spindle.flatsat.internal.crew.CrewMission;
import spindle.flatsat.internal.scenario.Simulation;
import spindle.flatsat.internal.scenario.Summary;

/** Flies seeded missions side by side. Each that breaks a rule leaves a file that shows how. */
public final class Campaign {
    /**
     * What to fly.
     *
     * @param computers 1 for missions of the whole spacecraft, and 2 or 3 for those of redundant computers
     * @param shrinks whether a failure is cut down
     */
    public record Order(long first, int seeds, double seconds, int computers, boolean shrinks, Path folder) {}

    /**
     * How one mission came out.
     *
     * @param broken the rules that it broke, and how
     * @param uncovered how often it met a failure that the design is known not to cover
     */
    public record Result(long seed, List<String> broken, int uncovered, Optional<Path> file) {}

    private static final Pattern TIME = Pattern.compile(" at ([\\d.]+) s$");

    private final Order order;

    public Campaign(Order order) {
        this.order = order;
    }

    /** Returns the results in the order of the seeds. The listener hears each as it comes, on the caller's thread. */
    public List<Result> fly(Consumer<Result> progress) throws IOException, InterruptedException {
        Files.createDirectories(order.folder());
        ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        try {
            CompletionService<Result> missions = new ExecutorCompletionService<>(pool);
            LongStream.range(0, order.seeds()).map(i -> order.first() + i).forEach(seed -> {
                var unused = missions.submit(() -> order.computers() == 1 ? mission(seed) : crew(seed));
            });
            List<Result> results = new ArrayList<>();
            while (results.size() < order.seeds()) {
                results.add(missions.take().get());
                progress.accept(results.get(results.size() - 1));
            }
            results.sort(Comparator.comparingLong(Result::seed));
            return results;
        } catch (ExecutionException e) {
            throw new IOException("a mission could not be flown: " + e.getCause(), e);
        } finally {
            pool.shutdownNow();
        }
    }

    private Result crew(long seed) throws IOException, InvalidFileException {
        CrewMission mission = CrewMission.fly(order.computers(), seed);
        Path file = order.folder().resolve("seed-" + seed + ".txt");
        Files.deleteIfExists(file);
        return new Result(
                seed,
                mission.broken(),
                mission.unheardEpochs(),
                mission.broken().isEmpty() ? Optional.empty() : Optional.of(Files.write(file, mission.story())));
    }

    private Result mission(long seed) throws IOException, InvalidFileException {
        Path file = order.folder().resolve("seed-" + seed + ".toml");
        Plan plan = Planner.of(seed, order.seconds());
        List<Summary.Verdict> verdicts = judge(plan, file);
        int uncovered = (int) verdicts.stream()
                .filter(each -> each.passed() && !each.seen().equals("held"))
                .count();
        List<Summary.Verdict> broken =
                verdicts.stream().filter(each -> !each.passed()).toList();
        if (broken.isEmpty()) {
            Files.delete(file);
            return new Result(seed, List.of(), uncovered, Optional.empty());
        }
        String rule = broken.get(0).what();
        Files.writeString(
                file,
                (order.shrinks() ? shrunk(plan, broken.get(0), file) : plan)
                        .scenario("Seed " + seed + " breaks the rule: " + rule + "."));
        return new Result(
                seed,
                broken.stream().map(each -> each.what() + ": " + each.seen()).toList(),
                uncovered,
                Optional.of(file));
    }

    /** Leaves out ever smaller runs of episodes, for as long as the same rule still breaks in the same way. */
    static Plan shrunk(Plan whole, Summary.Verdict breach, Path file) throws IOException, InvalidFileException {
        Matcher time = TIME.matcher(breach.seen());
        double end = time.find() ? Math.ceil(Double.parseDouble(time.group(1))) + 5 : whole.seconds();
        Plan plan = whole.until(end);
        plan = plan.with(plan.episodes().stream()
                .filter(episode -> episode.steps().get(0).t() < end)
                .toList());
        for (int size = Math.max(1, plan.episodes().size() / 2); size > 0; size /= 2) {
            for (int at = 0; at < plan.episodes().size(); ) {
                List<Plan.Episode> rest = new ArrayList<>(plan.episodes());
                rest.subList(at, Math.min(rest.size(), at + size)).clear();
                if (judge(plan.with(rest), file).stream()
                        .anyMatch(each -> !each.passed() && kind(each).equals(kind(breach)))) {
                    plan = plan.with(rest);
                } else {
                    at += size;
                }
            }
        }
        return plan;
    }

    static List<Summary.Verdict> judge(Plan plan, Path file) throws IOException, InvalidFileException {
        Files.writeString(file, plan.scenario("Seed " + plan.seed() + " is being flown."));
        try {
            return new Simulation(file, Simulation.Options.NONE).judge();
        } catch (RuntimeException e) {
            return List.of(new Summary.Verdict(
                    "the program starts, and the bench runs", false, e + " in " + e.getStackTrace()[0]));
        }
    }

    private static String kind(Summary.Verdict breach) {
        return breach.what() + breach.seen().replaceAll("[-\\d.E]+", "");
    }
}
