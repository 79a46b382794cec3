package spindle.flatsat.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import spindle.flatsat.internal.campaign.Campaign;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.JsonForms;

@Command(
        name = "campaign",
        description = "Flies missions with faults made from seeds, and checks the rules.",
        sortOptions = false)
final class CampaignCommand implements Callable<Integer> {
    private static final int MOST_SEEDS = 1_000_000;
    private static final int MOST_MINUTES = 7 * 1440;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(names = "--seeds", paramLabel = "N", required = true, description = "How many missions.")
    private int seeds;

    @Option(names = "--first", paramLabel = "N", description = "The first seed. Default: 0.")
    private long first;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            required = true,
            description = "Where summary.json and each failure go.")
    private Path folder = Path.of("");

    @Option(names = "--minutes", paramLabel = "M", description = "The simulated length of each, from 90. Default: 90.")
    private int minutes = 90;

    @Option(names = "--computers", paramLabel = "N", description = "With 2 or 3, tries redundant computers instead.")
    private int computers = 1;

    @Option(names = "--no-shrink", description = "Writes each failure whole, which is much quicker.")
    private boolean whole;

    @Option(names = "--json", description = "Prints summary.json.")
    private boolean json;

    private int flown;
    private long shownNanos;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (seeds < 1
                || seeds > MOST_SEEDS
                || minutes < 90
                || minutes > MOST_MINUTES
                || computers < 1
                || computers > 3) {
            throw new ParameterException(
                    spec.commandLine(),
                    "--seeds takes 1 to " + MOST_SEEDS + ", --minutes 90 to " + MOST_MINUTES
                            + ", and --computers 1 to 3");
        }
        long began = System.nanoTime();
        shownNanos = began;
        List<Campaign.Result> results = new Campaign(
                        new Campaign.Order(first, seeds, 60.0 * minutes, computers, !whole, folder))
                .fly(result -> show(result, began));
        List<Campaign.Result> failed =
                results.stream().filter(result -> !result.broken().isEmpty()).toList();
        List<Long> uncovered = results.stream()
                .filter(result -> result.uncovered() > 0)
                .map(Campaign.Result::seed)
                .toList();
        double wall = (System.nanoTime() - began) / 1e9;
        String summary = Json.text(JsonForms.object(
                "format",
                1,
                "passed",
                failed.isEmpty(),
                "first",
                first,
                "seeds",
                seeds,
                "computers",
                computers,
                "wall_s",
                wall,
                "uncovered",
                uncovered,
                "failures",
                failed.stream()
                        .map(result -> JsonForms.object(
                                "seed",
                                result.seed(),
                                "broken",
                                result.broken(),
                                "file",
                                result.file().orElse(null)))
                        .toList()));
        Files.writeString(folder.resolve("summary.json"), summary + "\n");
        spec.commandLine()
                .getOut()
                .println(
                        json
                                ? summary
                                : String.format(
                                        Locale.ROOT,
                                        "%s: %d of %d missions broke a rule, and %d met a failure that the design does not cover; %.0f s",
                                        failed.isEmpty() ? "passed" : "failed",
                                        failed.size(),
                                        seeds,
                                        uncovered.size(),
                                        wall));
        return failed.isEmpty() ? 0 : 1;
    }

    private void show(Campaign.Result result, long began) {
        PrintWriter err = spec.commandLine().getErr();
        flown++;
        result.broken().forEach(rule -> err.println("seed " + result.seed() + ": " + rule));
        result.file().ifPresent(file -> err.println("seed " + result.seed() + ": see " + file));
        long now = System.nanoTime();
        if (now - shownNanos > 5_000_000_000L || flown == 1 || flown == seeds) {
            shownNanos = now;
            err.printf(
                    Locale.ROOT,
                    "%d of %d flown; about %.0f s left%n",
                    flown,
                    seeds,
                    (double) (now - began) / 1e9 / flown * (seeds - flown));
        }
        err.flush();
    }
}
