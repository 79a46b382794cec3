package spindle.app.internal.task;

import java.util.ArrayList;
import java.util.List;
import spindle.scheduler.MonotonicClock;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.CommandType;
import spindle.telemetry.internal.Dictionary;
import spindle.wheel.internal.flight.FlightWheel;

/** The commands that look after a wheel, in any payload mode. */
final class WheelCommands {
    private interface Action {
        String on(FlightWheel wheel, CommandType.Values values) throws CommandRefusal;
    }

    private final Dictionary dictionary;
    private final List<FlightWheel> wheels;
    private final MonotonicClock clock;

    private WheelCommands(Dictionary dictionary, List<FlightWheel> wheels, MonotonicClock clock) {
        this.dictionary = dictionary;
        this.wheels = wheels;
        this.clock = clock;
    }

    static void declare(Dictionary dictionary, List<FlightWheel> wheels, MonotonicClock clock) {
        new WheelCommands(dictionary, wheels, clock).declareAll();
    }

    private void declareAll() {
        command("isolate", "Takes a wheel out of control, and lets it coast", (wheel, values) -> {
            wheel.isolate(false, clock.nanos());
            return "it is out of control until `wheel restore`";
        });
        command(
                "restore",
                "Trusts a wheel again, clears its fault flags and renews its automatic recoveries",
                (wheel, values) -> {
                    wheel.restore(clock.nanos());
                    return "it rejoins when it answers";
                });
        command(
                "power",
                "Switches a wheel on; or brings it to rest and off; or cuts its power for 2 s",
                this::power,
                new Argument.Choice("HOW", List.of("on", "off", "cycle")));
    }

    private String power(FlightWheel wheel, CommandType.Values values) throws CommandRefusal {
        String how = values.text(1);
        if (!how.equals("cycle")) {
            wheel.switchOn(how.equals("on"));
            return "it is going " + how;
        }
        if (!wheel.hasSwitch()) {
            throw new CommandRefusal("wheel " + wheel.settings().name() + " has no power switch");
        }
        wheel.powerCycle(clock.nanos());
        return "its power is off for 2 s";
    }

    private void command(String verb, String description, Action action, Argument... more) {
        List<String> names =
                wheels.stream().map(wheel -> wheel.settings().name()).toList();
        List<Argument> arguments = new ArrayList<>(List.of(new Argument.Choice("WHEEL", names)));
        arguments.addAll(List.of(more));
        dictionary.command(
                "wheel " + verb,
                arguments,
                description,
                values -> action.on(wheels.get(names.indexOf(values.text(0))), values));
    }
}
