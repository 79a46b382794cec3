package spindle.flatsat.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import spindle.flatsat.internal.campaign.Campaign;
import spindle.flatsat.internal.campaign.Merge;
import spindle.flatsat.internal.campaign.MissionConfig;
import spindle.flatsat.internal.campaign.Order;
import spindle.flatsat.internal.campaign.Result;
import spindle.flatsat.internal.campaign.Shard;
import spindle.flatsat.internal.campaign.Sweep;
import spindle.flatsat.internal.campaign.Tally;
import spindle.settings.internal.InvalidFileException;
import spindle.telemetry.internal.Json;

@Command(
        name = "campaign",
        description = "Simulates many missions with faults, random or systematic, and checks the safety rules.",
        sortOptions = false)
final class CampaignCommand implements Callable<Integer> {
    private static final int MOST_SEEDS = 1_000_000;
    private static final int MOST_MINUTES = 7 * 1440;
    private static final int MOST_JOBS = 1024;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(
            names = "--seeds",
            paramLabel = "N",
            description = "Runs N missions. Each has random faults from its own seed.")
    private Optional<Integer> seeds = Optional.empty();

    @Option(
            names = "--sweep",
            description = "Runs every fault in every mission phase, as a brief, a lasting and an intermittent fault.")
    private boolean sweep;

    @Option(
            names = "--merge",
            paramLabel = "DIR",
            arity = "1..*",
            description = "Joins the results of several --shard runs into one report.")
    private List<Path> merged = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the results, summary.json and the scenario of each failure.")
    private Optional<Path> folder = Optional.empty();

    @Option(
            names = "--config",
            paramLabel = "F",
            description =
                    "The spacecraft to simulate. Faults that its models declare are included. Default: the reference spacecraft.")
    private Optional<Path> config = Optional.empty();

    @Option(
            names = "--draw-spacecraft",
            description = "Each seed also chooses a random spacecraft: its size, inertia, wheels and sensors.")
    private boolean drawn;

    @Option(names = "--first", paramLabel = "N", description = "The first seed. Default: 0.")
    private long first;

    @Option(
            names = "--minutes",
            paramLabel = "M",
            description = "The simulated length of each mission, at least 90. Default: 90.")
    private int minutes = 90;

    @Option(
            names = "--computers",
            paramLabel = "N",
            description = "With 2 or 3, the campaign tests redundant computers instead.")
    private int computers = 1;

    @Option(
            names = "--no-shrink",
            description = "Does not reduce a failed mission to its smallest scenario. This is much quicker.")
    private boolean whole;

    @Option(
            names = "--match",
            paramLabel = "REGEX",
            description = "With --sweep, runs only the cases whose names contain a match.")
    private String match = "";

    @Option(
            names = "--sample",
            paramLabel = "N",
            description = "With --sweep, runs only N cases. The same cases are chosen each time.")
    private int sample = Integer.MAX_VALUE;

    @Option(names = "--list", description = "With --sweep, prints the names of the cases and runs none.")
    private boolean list;

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Divides the campaign into N parts, and runs only part I. The first part is 1.")
    private String shard = Shard.WHOLE.toString();

    @Option(
            names = "--jobs",
            paramLabel = "N",
            description = "How many missions run at the same time. Default: one for each core.")
    private int jobs = Runtime.getRuntime().availableProcessors();

    @Option(names = "--json", description = "Prints summary.json.")
    private boolean json;

    @Override
    public Integer call() throws IOException, InterruptedException, InvalidFileException {
        checkOptions();
        PrintWriter out = spec.commandLine().getOut();
        if (list) {
            List<String> names = new Sweep(missionConfig())
                    .names(new Order.Cases(match, sample)).stream().sorted().toList();
            (json ? List.of(Json.text(names)) : names).forEach(out::println);
            return 0;
        }
        Path into = folder.orElseThrow(() -> wrong("--out is missing; name a folder for the results"));
        Tally tally = merged.isEmpty() ? fly(into) : Merge.of(merged, into);
        (json ? List.of(tally.json()) : tally.lines()).forEach(out::println);
        return tally.passed() ? 0 : 1;
    }

    private Tally fly(Path into) throws IOException, InterruptedException, InvalidFileException {
        Shard part = Shard.parse(shard)
                .orElseThrow(() -> wrong("--shard takes I/N, as in 2/8, with I from 1 to N and N up to " + Shard.MOST));
        Order order = sweep
                ? new Order.Cases(match, sample)
                : new Order.Seeds(first, seeds.orElseThrow(), 60.0 * minutes, computers, drawn);
        Campaign campaign = new Campaign(order, !whole, missionConfig());
        if (campaign.missions() == 0) {
            throw wrong("--match \"" + match + "\" fits no case; --sweep --list prints their names");
        }
        return campaign.fly(
                part, into, jobs, new ProgressLines(spec.commandLine().getErr()));
    }

    private Optional<MissionConfig> missionConfig() throws IOException, InvalidFileException {
        return config.isPresent() ? Optional.of(new MissionConfig(config.get())) : Optional.empty();
    }

    private void checkOptions() {
        if ((seeds.isPresent() ? 1 : 0) + (sweep ? 1 : 0) + (merged.isEmpty() ? 0 : 1) != 1) {
            throw wrong("give one of --seeds N, --sweep and --merge DIR");
        }
        onlyWith(seeds.isPresent(), "--seeds", "--first", "--minutes", "--computers", "--draw-spacecraft");
        onlyWith(sweep, "--sweep", "--match", "--sample", "--list");
        onlyWith(merged.isEmpty(), "--seeds or --sweep", "--shard", "--jobs", "--no-shrink", "--config");
        onlyWith(computers == 1, "one computer", "--config", "--draw-spacecraft");
        onlyWith(config.isEmpty(), "no --config", "--draw-spacecraft");
        int count = seeds.orElse(1);
        if (count < 1
                || count > MOST_SEEDS
                || minutes < 90
                || minutes > MOST_MINUTES
                || computers < 1
                || computers > 3) {
            throw wrong("--seeds takes 1 to " + MOST_SEEDS + ", --minutes 90 to " + MOST_MINUTES
                    + ", and --computers 1 to 3");
        }
        if (sample < 1 || jobs < 1 || jobs > MOST_JOBS) {
            throw wrong("--sample takes a number from 1, and --jobs 1 to " + MOST_JOBS);
        }
        try {
            Pattern.compile(match);
        } catch (PatternSyntaxException e) {
            throw wrong("--match \"" + match + "\" is not a regular expression: " + e.getDescription());
        }
    }

    private void onlyWith(boolean given, String needed, String... options) {
        for (String option : options) {
            if (!given && spec.commandLine().getParseResult().hasMatchedOption(option)) {
                throw wrong(option + " can be used only with " + needed);
            }
        }
    }

    private ParameterException wrong(String words) {
        return new ParameterException(spec.commandLine(), words);
    }

    private static final class ProgressLines implements Campaign.Listener {
        private final PrintWriter err;
        private final long beganNanos = System.nanoTime();
        private long shownNanos = beganNanos;
        private int total;
        private int flown;

        ProgressLines(PrintWriter err) {
            this.err = err;
        }

        @Override
        public void begun(int flownEarlier, int left) {
            total = left;
            if (flownEarlier > 0) {
                err.println("resumed: " + flownEarlier + " missions are flown already, and " + left + " are left");
                err.flush();
            }
        }

        @Override
        public void flown(Result result, Optional<Path> file) {
            flown++;
            result.breaches().forEach(breach -> err.println(result.name() + ": " + breach.words()));
            file.ifPresent(path -> err.println(result.name() + ": see " + path));
            long now = System.nanoTime();
            if (now - shownNanos > 5_000_000_000L || flown == 1 || flown == total) {
                shownNanos = now;
                double left = (double) (now - beganNanos) / 1e9 / flown * (total - flown);
                err.printf(Locale.ROOT, "%d of %d flown; about %.0f s left%n", flown, total, left);
            }
            err.flush();
        }
    }
}
