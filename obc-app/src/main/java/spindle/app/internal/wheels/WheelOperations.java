package spindle.app.internal.wheels;

import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.Json;
import spindle.wheel.Wheel;
import spindle.wheel.internal.flight.FlightWheel;
import spindle.wheel.internal.flight.MemoryOperations;
import spindle.wheel.internal.icd.Icd;
import spindle.wheel.internal.icd.Rules;
import spindle.wheel.internal.nsp.Code;
import spindle.wheel.internal.nsp.NspMaster;
import spindle.wheel.internal.ops.NspWheel;

/** The wheel library's operations, as commands. Each is checked at once, and then done between control cycles. */
final class WheelOperations {
    private interface Operation {
        Object on(Wheel wheel) throws IOException;
    }

    private static final Argument ADDRESS = new Argument.Whole("ADDRESS", 0, 0xFFFF_FFFFL);
    private static final Argument NAME = new Argument.Text("NAME", false);
    private static final Argument VALUE = new Argument.Real("VALUE", "", -1e10, 1e10);
    private static final int MOST_NAMES = 16;
    private static final int LONGEST_PEEK = 1024;

    private WheelOperations() {}

    static void declare(WheelCommands commands, Dictionary dictionary) {
        commands.maintenance("ping", "Returns the wheel's PING text", (wheel, values) -> once(wheel, Wheel::ping));
        commands.maintenance(
                "get",
                "Reads registers by their ICD names",
                (wheel, values) -> {
                    List<String> names = List.of(values.text(1).split(" +", MOST_NAMES));
                    names.forEach(icd(wheel)::register);
                    return once(wheel, it -> Json.text(it.get(names)));
                },
                new Argument.Text("NAMES", true));
        commands.maintenance(
                "diag",
                "Reads a diagnostic channel by its ICD name",
                (wheel, values) -> {
                    icd(wheel).channel(values.text(1));
                    return once(wheel, it -> it.diagnostic(values.text(1)));
                },
                NAME);
        commands.maintenance(
                "params", "Reads every parameter", (wheel, values) -> once(wheel, it -> Json.text(it.parameters())));
        commands.maintenance(
                "set",
                "Writes a register",
                (wheel, values) -> {
                    Rules.checkWrite(icd(wheel).register(values.text(1)), values.real(2), true);
                    return change(wheel, it -> it.set(values.text(1), values.real(2)));
                },
                NAME,
                VALUE);
        commands.maintenance(
                "mode",
                "Commands an ICD mode, after `wheel lend`. STORE_FILES 1 stores the wheel's parameters",
                (wheel, values) -> {
                    Rules.checkMode(icd(requireLent(wheel)).mode(values.text(1)), values.real(2), true);
                    return change(wheel, it -> it.mode(values.text(1), values.real(2)));
                },
                NAME,
                VALUE);
        commands.maintenance(
                "reset",
                "Resets a wheel, which coasts until it is started again",
                (wheel, values) -> (master, address, nanos) -> {
                    master.command(address, Code.INIT);
                    return Optional.of(
                            master.exchange(0, 1) == NspMaster.Outcome.ACK
                                    ? "it is resetting"
                                    : "it did not acknowledge");
                });
        commands.maintenance(
                "init",
                "Starts the wheel's program at a memory address, after `wheel lend`",
                (wheel, values) -> change(requireLent(wheel), it -> it.init(values.whole(1))),
                ADDRESS);
        commands.maintenance(
                "crc",
                "Returns the CRC of a range of the wheel's memory",
                (wheel, values) ->
                        MemoryOperations.crc(wheel.settings().model(), values.whole(1), (int) values.whole(2)),
                ADDRESS,
                new Argument.Whole("LENGTH", 1, 1 << 20));
        commands.maintenance(
                "peek",
                "Returns a range of the wheel's memory, in hex",
                (wheel, values) -> {
                    byte[] bytes = new byte[(int) values.whole(2)];
                    return MemoryOperations.dump(
                            wheel.settings().model(),
                            values.whole(1),
                            bytes,
                            () -> HexFormat.of().formatHex(bytes));
                },
                ADDRESS,
                new Argument.Whole("LENGTH", 1, LONGEST_PEEK));
        commands.maintenance(
                "poke",
                "Writes memory",
                (wheel, values) -> {
                    byte[] bytes = HexFormat.of().parseHex(values.text(2).replace(" ", ""));
                    Rules.checkPoke(wheel.settings().model().family(), values.whole(1), bytes.length, true);
                    return change(wheel, it -> it.poke(values.whole(1), bytes));
                },
                ADDRESS,
                new Argument.Text("HEX", true));
        dictionary.hazardous("wheel set", "wheel mode", "wheel reset", "wheel init", "wheel poke");
    }

    static FlightWheel requireLent(FlightWheel wheel) throws CommandRefusal {
        if (!wheel.lent()) {
            throw new CommandRefusal("the flight software's next set-point would undo this; send `wheel lend "
                    + wheel.settings().name() + "` first");
        }
        return wheel;
    }

    private interface Change {
        void on(Wheel wheel) throws IOException;
    }

    // The arming was the confirmation.
    private static MemoryOperations.Pieces change(FlightWheel wheel, Change change) {
        return once(wheel, it -> {
            change.on(it.confirmed());
            return "ok";
        });
    }

    private static MemoryOperations.Pieces once(FlightWheel wheel, Operation operation) {
        return (master, address, nanos) -> Optional.of(operation
                .on(new NspWheel(master, wheel.settings().model(), address))
                .toString());
    }

    private static Icd icd(FlightWheel wheel) {
        return Icd.of(wheel.settings().model().family());
    }
}
