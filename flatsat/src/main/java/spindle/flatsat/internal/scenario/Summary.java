package spindle.flatsat.internal.scenario;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.JsonForms;

/** How a run came out. */
public record Summary(long seed, double simulatedSeconds, double wallSeconds, long diskBytes, List<Verdict> verdicts) {
    /**
     * How one expectation or invariant came out.
     *
     * @param figure the number that decided it, if there is one
     */
    public record Verdict(String what, boolean passed, String seen, double figure) {
        public Verdict(String what, boolean passed, String seen) {
            this(what, passed, seen, Double.NaN);
        }
    }

    public boolean passed() {
        return verdicts.stream().allMatch(Verdict::passed);
    }

    /** Returns the content of {@code summary.json}. */
    public String json() {
        List<Map<String, @Nullable Object>> checks = verdicts.stream()
                .map(each -> JsonForms.object("what", each.what(), "passed", each.passed(), "seen", each.seen()))
                .toList();
        return Json.text(JsonForms.object(
                "format",
                1,
                "passed",
                passed(),
                "simulated_s",
                simulatedSeconds,
                "wall_s",
                wallSeconds,
                "seed",
                seed,
                "disk_bytes_written",
                diskBytes,
                "checks",
                checks));
    }
}
