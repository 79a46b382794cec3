package spindle.scheduler;

/** One duty of the flight program. */
@FunctionalInterface
public interface Task {
    /** Does the work that is due, and returns. No other task runs meanwhile, so a step must never block. */
    void step();
}
