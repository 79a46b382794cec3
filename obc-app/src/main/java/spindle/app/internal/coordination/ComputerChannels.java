package spindle.app.internal.coordination;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import spindle.app.internal.config.CoordinationConfig;
import spindle.app.internal.platform.Role;
import spindle.app.internal.platform.Schedule;
import spindle.modes.internal.ControlState;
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

    /** Returns the role of a redundant computer that is simulated alone. Its dictionary is that of the real one. */
    public static Role unaccompanied(CoordinationConfig config) {
        return new Role() {
            @Override
            public void declare(Parts parts) {
                var unused = new CoordinationEvents(parts.services().dictionary());
                parts.scheduler().add(Schedule.COORDINATION, task -> () -> {});
                ComputerChannels.declare(parts.services().dictionary(), config::node);
            }
        };
    }

    static void declare(Dictionary dictionary, Source source) {
        dictionary.count("computer.in_control", "The node that sends this", source::node);
        dictionary.count("computer.refused", "Coordination messages with a wrong signature", source::refused);
        dictionary.flag(
                "computer.epoch_confirmed",
                "Whether it is known that no computer has flown a later epoch",
                source::epochConfirmed);
        IntStream.rangeClosed(1, CoordinationConfig.MOST_NODES).forEach(node -> {
            String name = "computer." + node;
            dictionary.text(
                    name + ".state",
                    "FAILED (or absent), STANDBY, CLAIMING or IN_CONTROL",
                    () -> source.state(node).name());
            dictionary.real(
                    name + ".uptime",
                    "s",
                    "Time since its program started",
                    () -> source.status(node)
                            .map(it -> (double) it.uptimeSeconds())
                            .orElse(Double.NaN));
            dictionary.flag(
                    name + ".storage_ok",
                    "Whether it is heard, and its disk works",
                    () -> source.status(node).filter(Status::storageOk).isPresent());
            dictionary.flag(
                    name + ".up_to_date",
                    "Whether it knows of every command that has run",
                    () -> source.status(node).filter(Status::sure).isPresent());
        });
        dictionary.command(
                "obc hand-over",
                List.of(new Argument.Whole("NODE", 1, CoordinationConfig.MOST_NODES)),
                "Gives control to a standby computer",
                values -> {
                    int node = (int) values.whole(0);
                    if (source.status(node)
                            .filter(it -> it.state() == ControlState.STANDBY)
                            .isEmpty()) {
                        throw new CommandRefusal("computer " + node
                                + (node == source.node() ? " is in control already" : " is not heard standing by"));
                    }
                    source.handOver(node);
                    return "computer " + node + " takes over, and this one restarts as a standby";
                });
        dictionary.hazardous("obc hand-over");
    }
}
