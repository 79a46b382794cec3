package spindle.flatsat.internal.campaign;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import spindle.flatsat.internal.scenario.Simulation;
import spindle.settings.internal.InvalidFileException;
import spindle.settings.internal.Numbers;

/**
 * A mission, as the parts that can be left out one by one.
 *
 * @param calmSeconds when the last fault has come and the last that heals has gone
 * @param setUp the lines of the scenario's tables
 * @param routine what the operators do in any case
 */
record Plan(
        long seed, double seconds, double calmSeconds, List<String> setUp, List<Step> routine, List<Episode> episodes) {
    /** One line of a scenario's timeline. It is repeated if {@code everySeconds} is not zero. */
    record Step(double t, double everySeconds, String kind, String words) {
        Step(double t, String kind, String words) {
            this(t, 0, kind, words);
        }

        Step at(double time, double period) {
            return new Step(time, period, kind, words);
        }

        private String line() {
            return "  { t = " + Numbers.plain(t)
                    + (everySeconds > 0 ? ", every_s = " + Numbers.plain(everySeconds) : "") + ", " + kind + " = \""
                    + words + "\" },\n";
        }
    }

    /** A fault with its healing, or a command with its undoing. */
    record Episode(List<Step> steps) {}

    Plan with(List<Episode> some) {
        return new Plan(seed, seconds, calmSeconds, setUp, routine, List.copyOf(some));
    }

    /** Returns the mission as far as a time. */
    Plan until(double end) {
        return new Plan(seed, Math.min(seconds, end), calmSeconds, setUp, routine, episodes);
    }

    /** Reads the very text that a failure is written as. */
    Simulation simulation() throws IOException, InvalidFileException {
        Path file = Files.createTempFile("spindle-mission", ".toml");
        try {
            return new Simulation(Files.writeString(file, scenario("")), Simulation.Options.NONE);
        } finally {
            Files.delete(file);
        }
    }

    String scenario(String comment) {
        String timeline = Stream.concat(
                        episodes.stream().flatMap(episode -> episode.steps().stream()), routine.stream())
                .filter(step -> step.t() < seconds)
                .sorted(Comparator.comparingDouble(Step::t))
                .map(Step::line)
                .collect(Collectors.joining());
        return "# " + comment.replaceAll("\\p{Cc}", " ") + "\nseed = " + seed + "\nduration_s = "
                + Numbers.plain(seconds) + (calmSeconds < seconds ? "\ncalm_s = " + Numbers.plain(calmSeconds) : "")
                + "\n\nat = [\n" + timeline + "]\n\n" + String.join("\n", setUp) + "\n";
    }
}
