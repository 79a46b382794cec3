package spindle.app.internal.adcs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import spindle.adcs.internal.orbit.OrbitText;
import spindle.adcs.internal.orbit.TleText;
import spindle.app.internal.config.AdcsConfig.Idle;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.FileFolder;
import spindle.app.internal.port.Needs;
import spindle.settings.internal.InvalidFileException;
import spindle.settings.internal.TextFile;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.CommandType;
import spindle.telemetry.internal.Dictionary;

/** The ADCS's commands. What they choose is kept as parameters, so it outlives a restart. */
final class AdcsCommands {
    private final Services services;
    private final BooleanSupplier idle;

    private AdcsCommands(Services services, BooleanSupplier idle) {
        this.services = services;
        this.idle = idle;
    }

    /** The supplier says whether the payload leaves the actuators to the ADCS now. */
    public static void declare(Services services, Autopilot autopilot, FileFolder files, BooleanSupplier idle) {
        AdcsCommands commands = new AdcsCommands(services, idle);
        Dictionary dictionary = services.dictionary();
        dictionary.longCommand(
                "adcs point",
                List.of(new Argument.Choice("AT", List.of("sun", "nadir", "damp", "detumble", "off"))),
                "Chooses what attitude control (ADCS) does while the payload is idle",
                (values, ending) ->
                        commands.point(Idle.valueOf(values.text(0).toUpperCase(Locale.ROOT)), "", values, ending));
        dictionary.longCommand(
                "adcs point inertial",
                Stream.of("W", "X", "Y", "Z")
                        .<Argument>map(part -> new Argument.Real(part, "", -1, 1))
                        .toList(),
                "Holds an attitude while the payload is idle. The quaternion turns body axes into TEME",
                (values, ending) -> commands.point(Idle.INERTIAL, "adcs.attitude", values, ending));
        dictionary.longCommand(
                "adcs point target",
                List.of(
                        new Argument.Real("LATITUDE", "deg", -90, 90),
                        new Argument.Real("LONGITUDE", "deg", -360, 360)),
                "Points the boresight at a place on the ground while the payload is idle",
                (values, ending) -> commands.point(Idle.TARGET, "adcs.target_deg", values, ending));
        dictionary.command(
                "adcs reset",
                List.of(),
                "Restarts the attitude estimate, and trusts the gyro, coils and wheels again",
                values -> {
                    autopilot.reset();
                    return "the ADCS has been reset";
                });
        dictionary.longCommand(
                "orbit tle",
                List.of(new Argument.Text("LINES", true)),
                "Sets the orbit from a pasted TLE (two or three lines) or OMM",
                (values, ending) -> commands.paste(values.text(0), ending));
        dictionary.longCommand(
                "orbit load",
                List.of(new Argument.Text("FILE", false)),
                "Sets the orbit from an uploaded TLE or OMM file. If it has several objects, orbit.object chooses one",
                (values, ending) -> commands.load(files, FileFolder.checked(values.text(0)), ending));
    }

    private void point(Idle at, String key, CommandType.Values values, CommandType.Ending ending)
            throws CommandRefusal {
        List<String> missing = lacking(at);
        if (!missing.isEmpty()) {
            throw new CommandRefusal("this needs " + String.join(" and ", missing) + ", which the configuration lacks");
        }
        if (!key.isEmpty()) {
            services.parameters().set(key, Optional.of(values.all().toString()), (done, words) -> {});
        }
        String note = idle.getAsBoolean() ? "" : "; it begins when the payload is next idle";
        services.parameters()
                .set(
                        "adcs.idle",
                        Optional.of(at.name().toLowerCase(Locale.ROOT)),
                        (done, words) -> ending.end(done, words + note));
    }

    private List<String> lacking(Idle at) {
        FlightConfig config = services.config();
        List<Device> needed = switch (at) {
            case OFF -> List.of();
            case DETUMBLE -> List.of(Device.MAGNETOMETER, Device.COILS);
            case DAMP -> List.of(Device.GYRO);
            case SUN -> List.of(Device.GYRO, sensor(config, Device.SUN_SENSOR));
            case NADIR, INERTIAL, TARGET -> List.of(Device.GYRO, sensor(config, Device.MAGNETOMETER));
        };
        return Needs.lacking(config, needed, needed.contains(Device.GYRO));
    }

    /** A star tracker stands in for either coarse sensor. */
    private static Device sensor(FlightConfig config, Device coarse) {
        return config.devices().has(Device.STAR_TRACKER) ? Device.STAR_TRACKER : coarse;
    }

    private void load(FileFolder files, String name, CommandType.Ending ending) throws CommandRefusal {
        String object = services.config().adcs().orbitObject();
        // A catalogue takes too long to read on the flight thread.
        files.begin(
                store -> {
                    try {
                        return OrbitText.parse(
                                TextFile.decode(store.read(name, TextFile.MOST_BYTES), Path.of(name)), object);
                    } catch (IllegalArgumentException | InvalidFileException e) {
                        throw new IOException(e.getMessage(), e);
                    }
                },
                ending,
                elements -> {
                    try {
                        keep(elements, ending);
                    } catch (CommandRefusal e) {
                        ending.end(false, String.valueOf(e.getMessage()));
                    }
                });
    }

    private void paste(String text, CommandType.Ending ending) throws CommandRefusal {
        TleText elements;
        try {
            elements = OrbitText.parse(text, services.config().adcs().orbitObject());
        } catch (IllegalArgumentException e) {
            throw new CommandRefusal(String.valueOf(e.getMessage()));
        }
        keep(elements, ending);
    }

    private void keep(TleText elements, CommandType.Ending ending) throws CommandRefusal {
        services.parameters().set("orbit.tle", Optional.of('"' + elements.oneLine() + '"'), ending);
    }
}
