package spindle.flatsat.internal.scenario;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import spindle.flatsat.internal.bench.Computer;
import spindle.link.internal.Ack;

/** Once another computer has driven something, the start that drove before may only switch things off as it ends. */
final class OneDriver extends Invariant {
    /** One start of one computer. */
    record Start(int node, int number) {
        static Start of(Computer computer) {
            return new Start(computer.node(), computer.starts());
        }
    }

    private final Set<Start> superseded = new HashSet<>();
    private @Nullable Start driver;
    private double changedAt;

    OneDriver(Evidence evidence) {
        super(Rule.ONE_DRIVER, evidence);
    }

    Optional<Start> driver() {
        return Optional.ofNullable(driver);
    }

    /** Returns when the present driver first drove. */
    double changedAt() {
        return changedAt;
    }

    int takeOvers() {
        return superseded.size();
    }

    @Override
    public void drove(double t, Computer computer, String what) {
        Start start = Start.of(computer);
        if (superseded.contains(start)) {
            breach(t, "computer " + computer.node() + " drove " + what);
        } else if (!start.equals(driver)) {
            driver().ifPresent(superseded::add);
            driver = start;
            changedAt = t;
        }
    }

    @Override
    public void ack(double t, Ack ack) {
        if (ack.command() != null && ack.status() == Ack.Status.ACCEPTED) {
            bench.running().ifPresent(computer -> drove(t, computer, "a command"));
        }
    }
}
