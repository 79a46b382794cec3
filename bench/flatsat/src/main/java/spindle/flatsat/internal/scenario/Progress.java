package spindle.flatsat.internal.scenario;

import static spindle.flatsat.internal.scenario.ValueExpectation.brief;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import spindle.flatsat.internal.scenario.Summary.Outcome;
import spindle.flatsat.internal.scenario.Summary.Verdict;

/**
 * A goal that the spacecraft must reach by a deadline, with any one fault, and again whenever it has lost it. The clock
 * stands still under an exemption.
 */
abstract class Progress extends Invariant {
    /** These end by themselves, so a run that waits for its goals waits through them. */
    private static final Set<Exemption> PASSING = EnumSet.of(
            Exemption.GROUND_TEST, Exemption.STOWED, Exemption.ECLIPSE, Exemption.TUMBLING, Exemption.PAYLOAD_BUSY);

    private final boolean asked;
    private double waited;
    private double longest = Double.NaN;
    private boolean pending;

    /** {@code asked} says whether the configuration and the scenario ask for this progress at all. */
    Progress(Rule rule, Evidence evidence, boolean asked) {
        super(rule, evidence);
        this.asked = asked;
    }

    /** Is called once a second. */
    abstract boolean reached(double t);

    /** Returns what forbids the progress now, if anything does. */
    abstract Optional<Exemption> obstacle(double t);

    abstract double deadlineSeconds();

    /** Says how things stand, for a breach. */
    abstract String state();

    /** Flight's own waits begin anew with each start. A start that the scenario did not cause gets no more time. */
    @Override
    public void stopped(double t) {
        if (history.since(history.startedAt(), "power-cut", "freeze", "task-") || history.brownOutAt() == t) {
            waited = 0;
        }
    }

    @Override
    public void inspect(double t) {
        if (!asked) {
            return;
        }
        pending = false;
        if (exempt(t, Exemption.SEVERAL_FAULTS, history.faults() > 1)
                || exempt(t, Exemption.COMMANDED, evidence.orders().any())) {
            return;
        }
        if (reached(t)) {
            longest = waited < longest ? longest : waited;
            waited = 0;
            return;
        }
        Optional<Exemption> obstacle = unpowered() ? Optional.of(Exemption.COMPUTER_OFF) : obstacle(t);
        pending = obstacle.map(PASSING::contains).orElse(true);
        if (!exempt(t, obstacle) && ++waited > deadlineSeconds()) {
            breach(t, state() + ", after " + brief(waited) + " s", waited, deadlineSeconds());
        }
    }

    @Override
    final boolean pending() {
        return pending;
    }

    @Override
    final Verdict unbroken() {
        if (Double.isNaN(longest)) {
            String why = asked ? "the run ended before it was due" : "the run does not ask for it";
            return verdict(Outcome.NOT_JUDGED, "not judged, since " + why, Double.NaN, Double.NaN, Double.NaN);
        }
        return verdict(Outcome.HELD, "held, within " + brief(longest) + " s", Double.NaN, longest, deadlineSeconds());
    }

    static Optional<Exemption> when(boolean applies, Exemption exemption) {
        return applies ? Optional.of(exemption) : Optional.empty();
    }

    // Only an external watchdog ends a freeze.
    private boolean unpowered() {
        return history.running()
                ? history.frozen() && bench.config().survival().watchdogPin().isEmpty()
                : history.lostPower();
    }
}
