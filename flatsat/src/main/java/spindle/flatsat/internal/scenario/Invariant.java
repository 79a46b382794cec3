package spindle.flatsat.internal.scenario;

import spindle.app.internal.toml.Numbers;
import spindle.flatsat.internal.scenario.Summary.Verdict;

/** A rule that holds in every run, whatever its faults. It remembers how it was first broken. */
abstract class Invariant implements Check {
    private final String rule;
    private String breach = "";
    private String gap = "";

    Invariant(String rule) {
        this.rule = rule;
    }

    final void broken(double t, String how) {
        if (breach.isEmpty()) {
            breach = how + " at " + Numbers.plain(t) + " s";
        }
    }

    /** Notes a case that the design is known, and documented, not to cover. */
    final void uncovered(double t, String what) {
        gap = gap.isEmpty() ? ", except that " + what + " at " + Numbers.plain(t) + " s" : gap;
    }

    @Override
    public final Verdict verdict() {
        return new Verdict(rule, breach.isEmpty(), breach.isEmpty() ? "held" + gap : breach);
    }
}
