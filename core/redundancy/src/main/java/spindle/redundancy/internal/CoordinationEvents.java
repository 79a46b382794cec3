package spindle.redundancy.internal;

import java.util.function.Supplier;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;

/** The coordinator's events. */
class CoordinationEvents implements Coordinator.Host {
    private final Dictionary dictionary;
    private final EventType changed;
    private final EventType problem;
    private final EventType unconfirmed;
    private final EventType confirmed;

    CoordinationEvents(Dictionary dictionary) {
        this.dictionary = dictionary;
        changed = dictionary.event(
                "computer.state",
                Severity.WARNING,
                "One of the redundant computers changed its state",
                "node",
                "state",
                "reason");
        problem = dictionary.event("computer.problem", Severity.ERROR, "Coordination is at risk", "reason");
        unconfirmed = dictionary.event(
                "computer.epoch_unconfirmed",
                Severity.WARNING,
                "A computer that does not answer may have run a later epoch, and may hold newer state",
                "epoch");
        confirmed = dictionary.event(
                "computer.epoch_confirmed",
                Severity.INFO,
                "All computers answer, and this epoch is the latest",
                "epoch");
    }

    void epochUnconfirmed(long epoch) {
        unconfirmed.raise(epoch);
    }

    void epochConfirmed(long epoch) {
        confirmed.raise(epoch);
    }

    @Override
    public void changed(int node, ControlState state, String reason) {
        changed.raise(node, state, reason);
    }

    @Override
    public void problem(String words) {
        problem.raise(words);
    }

    @Override
    public boolean storageOk() {
        return dictionary
                .reader("storage.ok")
                .map(Supplier::get)
                .filter(Boolean.TRUE::equals)
                .isPresent();
    }
}
