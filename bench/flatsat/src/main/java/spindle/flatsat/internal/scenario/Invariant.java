package spindle.flatsat.internal.scenario;

import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import spindle.flatsat.internal.bench.Bench;
import spindle.flatsat.internal.scenario.Summary.Outcome;
import spindle.flatsat.internal.scenario.Summary.Verdict;
import spindle.settings.internal.Numbers;

/** A rule that holds in every run. It remembers how it was first broken, and for how long it was not judged. */
abstract class Invariant implements Check {
    final Evidence evidence;
    final Bench bench;
    final FaultHistory history;

    private final Rule rule;
    private final Map<Exemption, Long> exemptSeconds = new EnumMap<>(Exemption.class);
    private final Map<Exemption, Double> countedAt = new EnumMap<>(Exemption.class);
    private @Nullable Verdict finding;
    private String clause = "";

    Invariant(Rule rule, Evidence evidence) {
        this.rule = rule;
        this.evidence = evidence;
        bench = evidence.bench();
        history = evidence.history();
    }

    final void breach(double t, String how) {
        breach(t, how, Double.NaN, Double.NaN);
    }

    final void breach(double t, String how, double figure, double limit) {
        if (!broken()) {
            finding = verdict(Outcome.BROKEN, how + " at " + Numbers.plain(t) + " s", t, figure, limit);
        }
    }

    /** The same, for a rule whose parts have different causes. */
    final void breachOf(String part, double t, String how) {
        clause = broken() ? clause : part;
        breach(t, how);
    }

    /** Notes a case that the design is known, and documented, not to cover. */
    final void uncovered(double t, String what) {
        if (finding == null) {
            String seen = "held, except that " + what + " at " + Numbers.plain(t) + " s";
            finding = verdict(Outcome.UNCOVERED, seen, t, Double.NaN, Double.NaN);
        }
    }

    /** Counts this second for an exemption that applies, and returns whether it does. It is for {@link #inspect}. */
    final boolean exempt(double t, Exemption exemption, boolean applies) {
        if (applies && t > countedAt.getOrDefault(exemption, 0.0)) {
            countedAt.put(exemption, t);
            exemptSeconds.merge(exemption, 1L, Long::sum);
        }
        return applies;
    }

    final boolean exempt(double t, Optional<Exemption> exemption) {
        return exemption.isPresent() && exempt(t, exemption.get(), true);
    }

    final boolean broken() {
        return finding != null && !finding.passed();
    }

    /** Returns whether it waits for something that the run should yet show. */
    boolean pending() {
        return false;
    }

    @Override
    public final Verdict verdict() {
        return finding == null ? unbroken() : finding;
    }

    Verdict unbroken() {
        return verdict(Outcome.HELD, "held", Double.NaN, Double.NaN, Double.NaN);
    }

    final Verdict verdict(Outcome outcome, String seen, double t, double figure, double limit) {
        return new Verdict(
                rule.words(),
                Optional.of(rule),
                clause,
                outcome,
                seen,
                t,
                figure,
                limit,
                Collections.unmodifiableMap(exemptSeconds));
    }
}
