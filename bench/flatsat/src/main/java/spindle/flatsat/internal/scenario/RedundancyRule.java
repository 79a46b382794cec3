package spindle.flatsat.internal.scenario;

/** What redundant computers are held to. */
public enum RedundancyRule {
    ONE_DRIVER(Rule.ONE_DRIVER.words()),
    NO_TASK_THROWS("no task throws"),
    COMMAND_RUNS_ONCE("no command runs twice"),
    TIME_RISES("time never goes back"),
    EPOCH_USED_ONCE("no epoch is flown twice"),
    OLDER_EPOCH_IS_ANNOUNCED("a computer that starts alone in an older epoch says so"),
    SETTLES("once the faults stop, one computer is in control in the latest epoch and the others are up to date");

    private final String statement;

    RedundancyRule(String statement) {
        this.statement = statement;
    }

    /** A rule that did not hold, and what was seen. */
    public record Violation(RedundancyRule rule, String seen) {
        /** Returns the violation for a reader. */
        public String line() {
            return rule.statement + ": " + seen;
        }
    }
}
