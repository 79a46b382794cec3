package spindle.flatsat.internal.campaign;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import spindle.flatsat.internal.scenario.ExemptTime;
import spindle.flatsat.internal.scenario.RedundancyMission;
import spindle.flatsat.internal.scenario.Summary;
import spindle.flatsat.internal.scenario.Summary.Outcome;
import spindle.flatsat.internal.scenario.Summary.Verdict;
import spindle.settings.internal.InvalidFileException;

/** Flies one mission, and cuts it down if it breaks a rule. */
final class Mission {
    private record Flown(List<Result.Breach> breaches, boolean uncovered, ExemptTime exemptions) {}

    private Mission() {}

    static Result fly(int number, String name, Plan plan, boolean shrinks) throws IOException, InvalidFileException {
        long began = System.nanoTime();
        Flown flown = fly(plan);
        String evidence = "";
        if (!flown.breaches().isEmpty()) {
            Result.Breach breach = flown.breaches().get(0);
            evidence = (shrinks ? shrunk(plan, breach) : plan)
                    .scenario(name + " breaks the rule that " + breach.words() + ".");
        }
        return new Result(
                number,
                name,
                plan.seed(),
                flown.breaches(),
                flown.uncovered(),
                flown.exemptions(),
                millisSince(began),
                evidence);
    }

    static Result flyRedundant(int number, int computers, long seed) throws IOException, InvalidFileException {
        long began = System.nanoTime();
        RedundancyMission mission = RedundancyMission.fly(computers, seed);
        return new Result(
                number,
                "seed " + seed,
                seed,
                mission.violations().stream().map(Result.Breach::of).toList(),
                mission.olderEpochs() > 0,
                ExemptTime.NONE,
                millisSince(began),
                mission.violations().isEmpty() ? "" : String.join("\n", mission.story()) + "\n");
    }

    /** Leaves out ever smaller runs of episodes, for as long as the same part of the same rule still breaks. */
    private static Plan shrunk(Plan whole, Result.Breach breach) throws IOException, InvalidFileException {
        double end = Double.isNaN(breach.t()) ? whole.seconds() : Math.ceil(breach.t()) + 5;
        Plan plan = whole.until(end);
        plan = plan.with(plan.episodes().stream()
                .filter(episode -> episode.steps().get(0).t() < end)
                .toList());
        for (int size = Math.max(1, plan.episodes().size() / 2); size > 0; size /= 2) {
            for (int at = 0; at < plan.episodes().size(); ) {
                List<Plan.Episode> rest = new ArrayList<>(plan.episodes());
                rest.subList(at, Math.min(rest.size(), at + size)).clear();
                if (fly(plan.with(rest)).breaches().stream()
                        .anyMatch(each -> each.rule().equals(breach.rule())
                                && each.clause().equals(breach.clause()))) {
                    plan = plan.with(rest);
                } else {
                    at += size;
                }
            }
        }
        return plan;
    }

    private static Flown fly(Plan plan) throws IOException, InvalidFileException {
        try {
            Summary summary = plan.simulation().judge((t, event) -> {});
            return new Flown(
                    summary.verdicts().stream()
                            .filter(verdict -> !verdict.passed())
                            .sorted(Comparator.comparingDouble(Verdict::t))
                            .map(Result.Breach::of)
                            .toList(),
                    summary.verdicts().stream().anyMatch(verdict -> verdict.outcome() == Outcome.UNCOVERED),
                    summary.exemptions());
        } catch (RuntimeException e) {
            return new Flown(List.of(Result.Breach.ofException(e)), false, ExemptTime.NONE);
        }
    }

    private static long millisSince(long nanos) {
        return (System.nanoTime() - nanos) / 1_000_000;
    }
}
