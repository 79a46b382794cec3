package spindle.app.internal.payload;

import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import spindle.adcs.internal.Finding;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;

/** Reports what DIAGNOSTIC has found. */
final class DiagnosticReport implements BiConsumer<String, Finding> {
    private final EventType good;
    private final EventType bad;
    private final Map<String, Finding> notGood = new TreeMap<>();
    private boolean any;

    DiagnosticReport(Dictionary dictionary) {
        good = dictionary.event(
                "diagnostic.verdict",
                Severity.INFO,
                "An actuator is GOOD, or could not be judged",
                "actuator",
                "verdict");
        bad = dictionary.event(
                "diagnostic.fault", Severity.ERROR, "An actuator is DEAD, REVERSED or SWAPPED", "actuator", "verdict");
        dictionary.text(
                "diagnostic.verdicts",
                "The actuators that the last DIAGNOSTIC did not rate GOOD",
                () -> !any ? null : notGood.isEmpty() ? "all good" : notGood.toString());
    }

    @Override
    public void accept(String actuator, Finding finding) {
        any = true;
        notGood.put(actuator, finding);
        notGood.remove(actuator, Finding.GOOD);
        (finding == Finding.GOOD || finding == Finding.UNKNOWN ? good : bad).raise(actuator, finding);
    }
}
