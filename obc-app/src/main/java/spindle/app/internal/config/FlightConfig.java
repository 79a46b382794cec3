package spindle.app.internal.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import spindle.link.internal.MqttSettings;
import spindle.link.internal.SpacecraftId;
import spindle.settings.internal.Document;
import spindle.settings.internal.InvalidFileException;
import spindle.settings.internal.Section;

/** All the settings. */
public record FlightConfig(
        String id,
        Optional<MqttSettings> mqtt,
        boolean mqttOverRadio,
        Optional<RadioConfig> radio,
        Optional<Path> keyFile,
        ConsoleConfig console,
        WheelConfig wheels,
        DeviceConfig devices,
        AdcsConfig adcs,
        PayloadConfig payload,
        FerroConfig ferrofluid,
        SurvivalConfig survival,
        DeploymentConfig deployment,
        OperationsConfig operations,
        Optional<CanConfig> can,
        Optional<CoordinationConfig> coordination,
        FlatsatConfig flatsat,
        UserSettings extensions) {

    /** Reads and checks every key, and reports all faults at once. */
    public static FlightConfig read(Document document) throws InvalidFileException {
        FlightConfig config = read(document.root());
        document.finish();
        return config;
    }

    /** Reads every key, leaving faults in the section's document for the caller to add to and report. */
    public static FlightConfig read(Section root) {
        WheelConfig wheels = WheelConfig.read(root);
        SurvivalConfig survival = SurvivalConfig.read(root);
        Optional<RadioConfig> radio = RadioConfig.read(root, survival);
        DeviceConfig devices = DeviceConfig.read(root);
        FlightConfig config = new FlightConfig(
                id(root.table("spacecraft")),
                MqttConfig.read(root.table("mqtt")),
                root.table("mqtt").present() && root.table("mqtt").flag("over_radio", false),
                radio,
                keyFile(root, radio.filter(RadioConfig::takesRealCommands).isPresent()),
                ConsoleConfig.read(root.table("console")),
                wheels,
                devices,
                AdcsConfig.read(root, devices, wheels),
                PayloadConfig.read(root.table("payload")),
                FerroConfig.read(root.table("ferrofluid").present() ? root.table("ferrofluid") : Section.empty()),
                survival,
                DeploymentConfig.read(root),
                OperationsConfig.read(root),
                CanConfig.read(root.table("can"), wheels.buses()),
                CoordinationConfig.read(root),
                FlatsatConfig.read(root.table("flatsat"), devices.has(DeviceConfig.Device.STAR_TRACKER)),
                UserSettings.read(root));
        return WiringPlan.checked(root, config);
    }

    /** Returns whether the ground has told flight to ignore a sensor. */
    public boolean ignores(Sensor sensor) {
        return survival.ignored().contains(sensor);
    }

    static Duration seconds(double seconds) {
        return Duration.ofNanos(Math.round(seconds * 1e9));
    }

    private static String id(Section spacecraft) {
        String id = spacecraft.text("id");
        try {
            SpacecraftId.check(id);
        } catch (IllegalArgumentException e) {
            if (spacecraft.sound("id")) {
                spacecraft.fault("id", "is refused: " + e.getMessage());
            }
        }
        return id;
    }

    // Commands are always signed, so a ground link needs a key.
    private static Optional<Path> keyFile(Section root, boolean uplink) {
        Section command = root.table("command");
        return command.has("key_file")
                        || root.table("mqtt").present()
                        || root.table("coordination").present()
                        || uplink
                ? Optional.of(command.path("key_file"))
                : Optional.empty();
    }
}
