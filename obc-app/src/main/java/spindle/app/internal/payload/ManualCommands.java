package spindle.app.internal.payload;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.Actuators;
import spindle.app.internal.port.Measurements;
import spindle.modes.internal.FerroSettings;
import spindle.scheduler.MonotonicClock;
import spindle.settings.internal.Setting;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.Dictionary;
import spindle.wheel.internal.flight.FlightWheel;
import spindle.wheel.internal.flight.WheelState;

/** The commands that give the ground the actuators, in MANUAL. */
final class ManualCommands {
    private final Services services;
    private final Actuators actuators;
    private final Measurements measurements;
    private final MonotonicClock clock;
    private final Supplier<Optional<ManualControl>> manual;

    /** The supplier is empty unless a manual mode runs. */
    ManualCommands(
            Services services,
            Actuators actuators,
            Measurements measurements,
            MonotonicClock clock,
            Supplier<Optional<ManualControl>> manual) {
        this.services = services;
        this.actuators = actuators;
        this.measurements = measurements;
        this.clock = clock;
        this.manual = manual;
    }

    void declare() {
        Dictionary dictionary = services.dictionary();
        List<String> wheels = actuators.wheels().stream()
                .map(wheel -> wheel.settings().name())
                .toList();
        dictionary.command(
                "wheel speed",
                List.of(new Argument.Choice("WHEEL", wheels), new Argument.Real("RAD_S", "rad/s", -10_000, 10_000)),
                "In MANUAL, sets a wheel's speed. The change stays within the wheel's torque limit",
                values -> seek(actuators.wheels().get(wheels.indexOf(values.text(0))), values.real(1)));
        dictionary.command(
                "coil set", List.of(duty("X"), duty("Y"), duty("Z")), "In MANUAL, drives the three coils", values -> {
                    control(Device.COILS).driveCoils(new Vector3D(values.real(0), values.real(1), values.real(2)));
                    return "the coils keep this drive until the mode ends";
                });
        dictionary.command(
                "ferrofluid set",
                List.of(duty("P0"), duty("P1"), duty("P2"), duty("P3")),
                "In MANUAL, drives the four phases at constant levels",
                values -> run(services.config()
                        .ferrofluid()
                        .pattern()
                        .steady(values.real(0), values.real(1), values.real(2), values.real(3))));
        dictionary.command(
                "ferrofluid run",
                List.of(),
                "In MANUAL, runs the pattern that the parameters describe",
                values -> run(services.config().ferrofluid().pattern()));
        dictionary.command("ferrofluid stop", List.of(), "In MANUAL, switches the phases off", values -> {
            control().runFerrofluid(null);
            return "the phases are off";
        });
        dictionary.longCommand(
                "ferrofluid list add",
                List.of(
                        new Argument.Whole("PHASE", 0, 3),
                        new Argument.Whole("MS", 0, 3_600_000),
                        new Argument.Whole("DIRECTION", 0, 1),
                        new Argument.Real("DUTY", "%", 0, 100)),
                "Adds an instruction to the parameter ferrofluid.list",
                (values, ending) -> {
                    Setting list = services.parameters().settings().get("ferrofluid.list");
                    String before = list == null || list.value().equals("[]")
                            ? "["
                            : list.value().replaceFirst("]$", ", ");
                    services.parameters().set("ferrofluid.list", Optional.of(before + values.all() + "]"), ending);
                });
        dictionary.longCommand(
                "ferrofluid list reset",
                List.of(),
                "Empties the parameter ferrofluid.list",
                (values, ending) -> services.parameters().set("ferrofluid.list", Optional.of("[]"), ending));
    }

    private String run(FerroSettings pattern) throws CommandRefusal {
        ManualControl control = control(Device.FERROFLUID, Device.THERMOMETER);
        if (!(measurements.temperatureC() < services.config().ferrofluid().mostC())) {
            throw new CommandRefusal("the payload's temperature is invalid, or over ferrofluid.max_temp_c");
        }
        control.runFerrofluid(pattern);
        return "the phases are driven until the mode ends or the payload is too hot";
    }

    private String seek(FlightWheel wheel, double radPerSec) throws CommandRefusal {
        String name = "wheel " + wheel.settings().name();
        control();
        if (!wheel.ready(clock.nanos())) {
            throw new CommandRefusal(
                    wheel.state() == WheelState.RUNNING
                            ? name + " has not reported its speed recently; check its bus, and send the command again"
                            : name + " is " + wheel.state() + "; it accepts a set-point only when it is RUNNING");
        }
        if (Math.abs(radPerSec) > wheel.limitRadPerSec()) {
            throw new CommandRefusal(
                    String.format(Locale.ROOT, "%s is limited to %.1f rad/s", name, wheel.limitRadPerSec()));
        }
        wheel.seek(radPerSec);
        return name + " is going to " + radPerSec + " rad/s";
    }

    private ManualControl control(Device... needed) throws CommandRefusal {
        for (Device device : needed) {
            if (!services.config().devices().has(device)) {
                throw new CommandRefusal("this needs [" + device.key() + "], which the configuration lacks");
            }
        }
        return manual.get()
                .orElseThrow(
                        () -> new CommandRefusal("the payload is not in MANUAL; send `payload mode MANUAL` first"));
    }

    private static Argument duty(String name) {
        return new Argument.Real(name, "", -1, 1);
    }
}
