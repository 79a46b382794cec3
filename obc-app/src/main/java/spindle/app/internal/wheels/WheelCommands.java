package spindle.app.internal.wheels;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import spindle.scheduler.MonotonicClock;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.CommandType;
import spindle.telemetry.internal.Dictionary;
import spindle.wheel.internal.flight.FlightWheel;
import spindle.wheel.internal.flight.MaintenanceOperation;
import spindle.wheel.internal.flight.MemoryOperations;
import spindle.wheel.internal.nsp.NspMaster;

/** The commands that look after a wheel, in any payload mode, and the way to declare one. */
final class WheelCommands {
    /** What a command does with the wheel that its first argument names. */
    public interface Action {
        void on(FlightWheel wheel, CommandType.Values values, CommandType.Ending ending) throws CommandRefusal;
    }

    /** Checks a command's arguments, which an IllegalArgumentException refuses, and gives the work for the bus. */
    public interface Order {
        MemoryOperations.Pieces of(FlightWheel wheel, CommandType.Values values) throws CommandRefusal;
    }

    private final Dictionary dictionary;
    private final List<FlightWheel> wheels;
    private final MonotonicClock clock;

    WheelCommands(Dictionary dictionary, List<FlightWheel> wheels, WheelLoans loans, MonotonicClock clock) {
        this.dictionary = dictionary;
        this.wheels = wheels;
        this.clock = clock;
        command("isolate", "Removes a wheel from attitude control, and lets it coast", (wheel, values, ending) -> {
            wheel.isolate(false, clock.nanos());
            ending.end(true, "the wheel is not used for attitude control until `wheel restore`");
        });
        command(
                "lend",
                "Removes a wheel from attitude control, so that operators can command it directly",
                (wheel, values, ending) -> {
                    loans.lend(wheel);
                    ending.end(
                            true, "the wheel is only monitored, and is not started, until `wheel restore` or safing");
                });
        command(
                "restore",
                "Returns a wheel to attitude control, clears its fault flags and resets its count of automatic recoveries",
                (wheel, values, ending) -> {
                    if ((wheel.lent() && wheel.onMaintenance()) || wheel.uploading()) {
                        throw new CommandRefusal(
                                "the wheel is in the middle of an operation, and starting it would interrupt that; wait until it ends");
                    }
                    wheel.restore(clock.nanos());
                    ending.end(true, "the wheel returns to attitude control when it answers");
                });
        command(
                "power",
                "Switches a wheel's power. `off` stops the rotor first, and `cycle` cuts the power for 2 s",
                this::power,
                new Argument.Choice("HOW", List.of("on", "off", "cycle")));
    }

    public void command(String verb, String description, Action action, Argument... more) {
        List<String> names =
                wheels.stream().map(wheel -> wheel.settings().name()).toList();
        List<Argument> arguments = new ArrayList<>(List.of(new Argument.Choice("WHEEL", names)));
        arguments.addAll(List.of(more));
        dictionary.longCommand(
                "wheel " + verb,
                arguments,
                description,
                (values, ending) -> action.on(wheels.get(names.indexOf(values.text(0))), values, ending));
    }

    /** Declares a command that is done on the wheel's bus, between control cycles. */
    public void maintenance(String verb, String description, Order order, Argument... more) {
        command(
                verb,
                description,
                (wheel, values, ending) -> {
                    try {
                        send(wheel, order.of(wheel, values), ending);
                    } catch (IllegalArgumentException e) {
                        throw new CommandRefusal(String.valueOf(e.getMessage()));
                    }
                },
                more);
    }

    public void send(FlightWheel wheel, MemoryOperations.Pieces pieces, CommandType.Ending ending)
            throws CommandRefusal {
        MaintenanceOperation maintenance = new MaintenanceOperation() {
            @Override
            public Optional<String> step(NspMaster master, int address, long nanos) throws IOException {
                return pieces.step(master, address, nanos);
            }

            @Override
            public void ended(boolean done, String words) {
                ending.end(done, words);
            }
        };
        if (!wheel.send(maintenance, clock.nanos())) {
            throw new CommandRefusal("wheel " + wheel.settings().name() + " is still busy with an earlier command");
        }
    }

    private void power(FlightWheel wheel, CommandType.Values values, CommandType.Ending ending) throws CommandRefusal {
        String how = values.text(1);
        if (!how.equals("cycle")) {
            wheel.switchOn(how.equals("on"));
        } else if (wheel.hasSwitch()) {
            wheel.powerCycle(clock.nanos());
        } else {
            throw new CommandRefusal("wheel " + wheel.settings().name() + " has no power switch");
        }
        ending.end(true, how.equals("cycle") ? "its power is off for 2 s" : "the wheel is being switched " + how);
    }
}
