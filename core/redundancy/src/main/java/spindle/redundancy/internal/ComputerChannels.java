package spindle.redundancy.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.Dictionary;

/** Each computer's own telemetry, as the one in control has it, and the command that changes which that is. */
public final class ComputerChannels {
    /** Where the values come from. The defaults are those of a computer that hears no other. */
    interface Source {
        int node();

        default ControlState state(int of) {
            return of == node() ? ControlState.IN_CONTROL : ControlState.FAILED;
        }

        default Optional<Status> status(int of) {
            return Optional.empty();
        }

        default boolean epochConfirmed() {
            return false;
        }

        default long refused() {
            return 0;
        }

        /** Gives control to a computer that is standing by. */
        default void handOver(int to) {}
    }

    private ComputerChannels() {}

    /** Declares the events, channels and command of a redundant computer that has no others to hear. */
    public static void declareAlone(Dictionary dictionary, int node) {
        var unused = new CoordinationEvents(dictionary);
        declare(dictionary, () -> node);
    }

    static void declare(Dictionary dictionary, Source source) {
        dictionary.count("computer.in_control", "The node number of the computer that sent this record", source::node);
        dictionary.count("computer.refused", "Coordination messages with a wrong signature", source::refused);
        dictionary.flag(
                "computer.epoch_confirmed",
                "Whether it is certain that no computer has run a later epoch",
                source::epochConfirmed);
        IntStream.rangeClosed(1, Node.MOST).forEach(node -> {
            String name = "computer." + node;
            dictionary.text(
                    name + ".state",
                    "FAILED (or absent), STANDBY, CLAIMING or IN_CONTROL",
                    () -> source.state(node).name());
            dictionary.real(
                    name + ".uptime",
                    "s",
                    "Time since that computer's flight software started",
                    () -> source.status(node)
                            .map(it -> (double) it.uptimeSeconds())
                            .orElse(Double.NaN));
            dictionary.flag(
                    name + ".storage_ok",
                    "Whether that computer's status is received, and its disk works",
                    () -> source.status(node).filter(Status::storageOk).isPresent());
            dictionary.flag(
                    name + ".up_to_date",
                    "Whether that computer knows of every command that has run",
                    () -> source.status(node).filter(Status::sure).isPresent());
        });
        dictionary.command(
                "obc hand-over",
                List.of(new Argument.Whole("NODE", 1, Node.MOST)),
                "Gives control to a standby computer",
                values -> {
                    int node = (int) values.whole(0);
                    if (source.status(node)
                            .filter(it -> it.state() == ControlState.STANDBY)
                            .isEmpty()) {
                        throw new CommandRefusal("computer " + node
                                + (node == source.node()
                                        ? " is in control already"
                                        : " has not reported that it is on standby"));
                    }
                    source.handOver(node);
                    return "computer " + node + " takes over, and this one restarts as a standby";
                });
        dictionary.hazardous("obc hand-over");
    }
}
