package spindle.app.internal.config;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import spindle.modes.internal.DownlinkState.Message;
import spindle.modes.internal.SpacecraftMachine;
import spindle.settings.internal.Section;

/**
 * How the spacecraft looks after itself.
 *
 * @param watchdogPin the external watchdog's input
 * @param shortEpochs so many starts in a row that end before {@code stable} are a boot loop
 * @param attitudeDeadline how long detumbling and pointing wait for a mode or a battery; zero for no limit
 * @param inhibitDoubt how long the transmitter waits for a disk that cannot say whether it is inhibited
 */
public record SurvivalConfig(
        SpacecraftMachine.Settings modes,
        Duration watchdogTimeout,
        Optional<PinName> watchdogPin,
        Optional<Path> watchdogDevice,
        int shortEpochs,
        Duration stable,
        Duration attitudeDeadline,
        Duration inhibitDoubt,
        Set<Sensor> ignored,
        UpdateConfig update) {

    private enum Fallback {
        HEALTH(Message.ENTER_HEALTH),
        SCIENCE(Message.ENTER_SCIENCE),
        SAFE(Message.ENTER_SAFE);

        final Message message;

        Fallback(Message message) {
            this.message = message;
        }
    }

    static SurvivalConfig read(Section root) {
        Section craft = root.table("spacecraft");
        double autosafe = craft.number("autosafe_v", 0, 60, 8.5);
        double recovered = craft.number("recovered_v", 0, 60, 10);
        if (recovered <= autosafe && craft.sound("autosafe_v") && craft.sound("recovered_v")) {
            craft.fault(
                    craft.has("recovered_v") ? "recovered_v" : "autosafe_v",
                    "leaves no gap: recovered_v must be above autosafe_v");
        }
        SpacecraftMachine.Settings modes = new SpacecraftMachine.Settings(
                autosafe,
                recovered,
                FlightConfig.seconds(craft.number("beacon_period_s", 5, 86_400, 120)),
                FlightConfig.seconds(craft.number("beacon_timeout_s", 5, 600, 30)),
                FlightConfig.seconds(craft.number("command_loss_s", 0, 366 * 86_400, 7 * 86_400)),
                craft.choice("command_loss_mode", Fallback.HEALTH).message);
        Section watchdog = root.table("watchdog");
        Section recovery = root.table("recovery");
        return new SurvivalConfig(
                modes,
                FlightConfig.seconds(watchdog.number("timeout_s", 1, 600, 5)),
                PinName.read(watchdog, "pin"),
                watchdog.has("device") ? Optional.of(watchdog.path("device")) : Optional.empty(),
                (int) recovery.integer("short_epochs", 2, 1000, 5),
                FlightConfig.seconds(recovery.number("stable_s", 1, 86_400, 300)),
                FlightConfig.seconds(craft.number("attitude_deadline_s", 0, 30 * 86_400, 5400)),
                FlightConfig.seconds(craft.number("inhibit_doubt_s", 0, 30 * 86_400, 5400)),
                Sensor.readIgnored(root.table("sensors")),
                UpdateConfig.read(root.table("update")));
    }
}
