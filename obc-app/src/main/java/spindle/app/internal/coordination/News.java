package spindle.app.internal.coordination;

import java.util.function.Supplier;
import spindle.modes.internal.ControlState;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;

/** The coordinator's events. */
class News implements Coordinator.Host {
    private final Dictionary dictionary;
    private final EventType changed;
    private final EventType problem;

    News(Dictionary dictionary) {
        this.dictionary = dictionary;
        changed = dictionary.event(
                "computer.state",
                Severity.WARNING,
                "One of the redundant computers changed its state",
                "node",
                "state",
                "reason");
        problem = dictionary.event("computer.problem", Severity.ERROR, "Coordination is at risk", "reason");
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
