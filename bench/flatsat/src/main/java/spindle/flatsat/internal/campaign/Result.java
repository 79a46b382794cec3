package spindle.flatsat.internal.campaign;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import spindle.flatsat.internal.scenario.ExemptTime;
import spindle.flatsat.internal.scenario.RedundancyRule;
import spindle.flatsat.internal.scenario.Summary.Verdict;
import spindle.telemetry.internal.JsonForms;

/**
 * How one mission came out.
 *
 * @param mission its number in the campaign, from 0
 * @param name {@code seed N}, or the name of a case of the sweep
 * @param uncovered whether it met a failure that the design is known not to cover
 * @param evidence the scenario or the story that shows its breaches; empty if there are none
 */
public record Result(
        int mission,
        String name,
        long seed,
        List<Breach> breaches,
        boolean uncovered,
        ExemptTime exemptions,
        long wallMillis,
        String evidence) {
    /**
     * A rule that was broken. A number that does not apply is NaN.
     *
     * @param rule the key of an invariant, or one of the two constants
     * @param words for people to read
     */
    public record Breach(String rule, String clause, double t, double figure, double limit, String words) {
        static final String BENCH_RUNS = "bench_runs";
        static final String REDUNDANCY = "redundancy";

        static Breach of(Verdict verdict) {
            return new Breach(
                    verdict.rule().orElseThrow().key(),
                    verdict.clause(),
                    verdict.t(),
                    verdict.figure(),
                    verdict.limit(),
                    verdict.what() + ": " + verdict.seen());
        }

        static Breach of(RedundancyRule.Violation violation) {
            String clause = violation.rule().name().toLowerCase(Locale.ROOT);
            return new Breach(REDUNDANCY, clause, Double.NaN, Double.NaN, Double.NaN, violation.line());
        }

        static Breach ofException(RuntimeException e) {
            String words = "the program starts, and the bench runs: " + e
                    + Arrays.stream(e.getStackTrace())
                            .findFirst()
                            .map(frame -> " in " + frame)
                            .orElse("");
            return new Breach(BENCH_RUNS, e.getClass().getName(), Double.NaN, Double.NaN, Double.NaN, words);
        }

        Map<String, @Nullable Object> json() {
            return JsonForms.object(
                    "rule", rule, "clause", clause, "t", t, "figure", figure, "limit", limit, "words", words);
        }
    }
}
