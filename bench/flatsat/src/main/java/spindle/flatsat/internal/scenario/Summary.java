package spindle.flatsat.internal.scenario;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.JsonForms;

/** How a run came out. */
public record Summary(long seed, double simulatedSeconds, double wallSeconds, long diskBytes, List<Verdict> verdicts) {
    /** What became of a check. Only {@link #BROKEN} fails a run. */
    public enum Outcome {
        HELD,
        BROKEN,
        /** The run met a failure that the design is documented not to cover. */
        UNCOVERED,
        /** The run did not ask for this progress, or ended before its deadline. */
        NOT_JUDGED
    }

    /**
     * How one expectation or invariant came out. A number that does not apply is NaN.
     *
     * @param rule empty for an expectation
     * @param clause which part of the rule was broken, if it has named parts; otherwise empty
     * @param seen for people to read; no code looks into it
     * @param t when an invariant was first broken or found uncovered
     * @param figure the number that decided it, and {@code limit} the most that it might have been
     */
    public record Verdict(
            String what,
            Optional<Rule> rule,
            String clause,
            Outcome outcome,
            String seen,
            double t,
            double figure,
            double limit,
            Map<Exemption, Long> exemptSeconds) {
        Verdict(String what, boolean passed, String seen, double figure) {
            this(
                    what,
                    Optional.empty(),
                    "",
                    passed ? Outcome.HELD : Outcome.BROKEN,
                    seen,
                    Double.NaN,
                    figure,
                    Double.NaN,
                    Map.of());
        }

        Verdict(String what, boolean passed, String seen) {
            this(what, passed, seen, Double.NaN);
        }

        public boolean passed() {
            return outcome != Outcome.BROKEN;
        }

        private Map<String, @Nullable Object> json() {
            Map<String, @Nullable Object> form = JsonForms.object("what", what, "passed", passed(), "seen", seen);
            form.put("rule", rule.map(Rule::key).orElse(null));
            form.put("clause", clause);
            form.put("outcome", outcome.name().toLowerCase(Locale.ROOT));
            form.putAll(JsonForms.object("t", t, "figure", figure, "limit", limit));
            return form;
        }
    }

    public boolean passed() {
        return verdicts.stream().allMatch(Verdict::passed);
    }

    public ExemptTime exemptions() {
        Map<String, Long> seconds = new HashMap<>();
        for (Verdict verdict : verdicts) {
            verdict.rule()
                    .ifPresent(rule -> verdict.exemptSeconds()
                            .forEach((exemption, time) -> seconds.put(rule.key() + "/" + exemption.key(), time)));
        }
        return new ExemptTime((long) simulatedSeconds, seconds);
    }

    /** Returns the content of {@code summary.json}. */
    public String json() {
        Map<String, @Nullable Object> form = JsonForms.object("format", 1, "passed", passed());
        form.putAll(JsonForms.object("simulated_s", simulatedSeconds, "wall_s", wallSeconds, "seed", seed));
        form.put("disk_bytes_written", diskBytes);
        form.put("checks", verdicts.stream().map(Verdict::json).toList());
        form.put("exemptions", exemptions().json());
        return Json.text(form);
    }
}
