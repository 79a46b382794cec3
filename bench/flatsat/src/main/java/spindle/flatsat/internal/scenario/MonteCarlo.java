package spindle.flatsat.internal.scenario;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.JsonForms;

/** How one scenario came out over many seeds. */
public record MonteCarlo(List<Summary> runs) {
    /**
     * One check over all the runs.
     *
     * @param figures the range of what it measured, if that is a number
     */
    public record Row(String what, List<Long> failedSeeds, DoubleSummaryStatistics figures) {
        @Override
        public String toString() {
            return (failedSeeds.isEmpty() ? "ok     " : "FAILED ")
                    + what
                    + (figures.getCount() == 0
                            ? ""
                            : ": " + ValueExpectation.brief(figures.getMin()) + " to "
                                    + ValueExpectation.brief(figures.getMax()) + ", mean "
                                    + ValueExpectation.brief(figures.getAverage()))
                    + (failedSeeds.isEmpty() ? "" : "; failed with the seeds " + failedSeeds);
        }
    }

    public boolean passed() {
        return runs.stream().allMatch(Summary::passed);
    }

    public List<Row> rows() {
        return IntStream.range(0, runs.get(0).verdicts().size())
                .mapToObj(i -> new Row(
                        runs.get(0).verdicts().get(i).what(),
                        runs.stream()
                                .filter(run -> !run.verdicts().get(i).passed())
                                .map(Summary::seed)
                                .toList(),
                        runs.stream()
                                .mapToDouble(run -> run.verdicts().get(i).figure())
                                .filter(Double::isFinite)
                                .summaryStatistics()))
                .toList();
    }

    public double simulatedSeconds() {
        return runs.stream().mapToDouble(Summary::simulatedSeconds).sum();
    }

    public double wallSeconds() {
        return runs.stream().mapToDouble(Summary::wallSeconds).sum();
    }

    public ExemptTime exemptions() {
        return runs.stream().map(Summary::exemptions).reduce(ExemptTime.NONE, ExemptTime::plus);
    }

    public String json() {
        List<Map<String, @Nullable Object>> checks = rows().stream()
                .map(row -> JsonForms.object(
                        "what",
                        row.what(),
                        "failed_seeds",
                        row.failedSeeds(),
                        "least",
                        row.figures().getMin(),
                        "most",
                        row.figures().getMax()))
                .toList();
        return Json.text(JsonForms.object(
                "format",
                1,
                "passed",
                passed(),
                "simulated_s",
                simulatedSeconds(),
                "wall_s",
                wallSeconds(),
                "seeds",
                runs.size(),
                "checks",
                checks,
                "exemptions",
                exemptions().json()));
    }
}
