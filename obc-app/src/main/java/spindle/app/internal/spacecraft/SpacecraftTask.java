package spindle.app.internal.spacecraft;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import spindle.app.Modes;
import spindle.app.internal.config.Parameters;
import spindle.app.internal.config.SurvivalConfig;
import spindle.app.internal.platform.Services;
import spindle.app.internal.port.SpacecraftMode;
import spindle.app.internal.runtime.Permits;
import spindle.app.internal.runtime.Permits.Load;
import spindle.app.internal.state.Saved;
import spindle.app.internal.state.Starts;
import spindle.link.internal.Ack;
import spindle.link.internal.CommandGate;
import spindle.modes.internal.DownlinkState;
import spindle.modes.internal.DownlinkState.Message;
import spindle.modes.internal.SpacecraftMachine;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.storage.internal.Fields;
import spindle.telemetry.internal.Argument;
import spindle.telemetry.internal.CommandRefusal;
import spindle.telemetry.internal.CommandType;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;

/** Runs the spacecraft's modes, which are above the payload's. */
final class SpacecraftTask implements Task, SpacecraftMode {
    private static final long NONCE_BEACON_EVERY_NANOS = 600_000_000_000L;
    private static final int SHORT_STARTS_A_BEACON = 5;

    private final TaskContext task;
    private final Parameters parameters;
    private final DoubleSupplier batteryV;
    private final Permits permits;
    private final Saved saved;
    private final SpacecraftMachine machine;
    private final EventType changed;
    private final InhibitMarker marker;
    private final long startNanos;
    private final List<Consumer<Modes.Change>> listeners = new ArrayList<>();
    private long epochToKeep;
    private boolean safeCommanded;
    private boolean inhibitUnknown;
    private long nonceBeaconNanos;

    /** A battery with no monitor reads as infinite. */
    SpacecraftTask(TaskContext task, Services services, DoubleSupplier batteryV, Starts starts) {
        this.task = task;
        this.parameters = services.parameters();
        this.batteryV = batteryV;
        this.permits = services.permits();
        saved = starts.secondRecord();
        Dictionary dictionary = services.dictionary();
        epochToKeep = dictionary.now().epoch();
        Fields fields = saved.fields();
        startNanos = task.nanos();
        nonceBeaconNanos = startNanos - NONCE_BEACON_EVERY_NANOS;
        marker = new InhibitMarker(services.store(), startNanos);
        inhibitUnknown = !saved.found() && marker.found().isEmpty();
        safeCommanded =
                fields.flag("safe_commanded", fields.choice("mode", DownlinkState.HEALTH) == DownlinkState.SAFE);
        SpacecraftMachine.Memory memory = new SpacecraftMachine.Memory(
                fields.choice("mode", marker.found().orElse(false) ? DownlinkState.TRANSMIT_INHIBIT : firstMode()),
                fields.choice("before_autosafe", DownlinkState.HEALTH),
                fields.flag("battery_low", false),
                fields.flag("transponder", false),
                fields.count("uncommanded_s", 0) * 1_000_000_000);
        machine = new SpacecraftMachine(parameters.config().survival().modes(), memory, this::changed, task.nanos());
        // A safe start is quiet. A loop of starts that are shorter than the quiet time would never be heard.
        if (starts.shortBefore() > 0 && starts.shortBefore() % SHORT_STARTS_A_BEACON == 0) {
            machine.send(Message.IDLE_TIMEOUT, "the last boots were too short to send a beacon", startNanos);
        }
        saved.from(this::fields, Duration.ofMinutes(10));
        saved.changed();
        permits.require("a charged battery", () -> !machine.batteryLow(), Load.PAYLOAD, Load.WHEELS);
        permits.require("health or science mode", () -> machine.state().operating(), Load.PAYLOAD);
        permits.require("the end of a commanded safe mode", () -> !safeCommanded, Load.ATTITUDE_RECOVERY);
        permits.require("a mode that transmits", this::mayTransmit, Load.TRANSMITTER);

        changed = dictionary.event(
                "spacecraft.mode", Severity.INFO, "The spacecraft changed mode", "from", "to", "reason");
        dictionary.text(
                "spacecraft.mode",
                "The spacecraft's mode",
                () -> machine.state().mode().name());
        dictionary.text(
                "spacecraft.state",
                "The spacecraft's mode, with separate states for sending a beacon",
                () -> machine.state().name());
        dictionary.flag(
                "radio.transmitting", "Whether the transmitter may be on", () -> permits.allows(Load.TRANSMITTER));
        dictionary.flag(
                "radio.inhibit_unknown",
                "Whether the stored transmit inhibit could not be read from the disk",
                () -> inhibitUnknown);
        dictionary.text("radio.power", "The RF power level: OFF, LOW or HIGH", this::power);
        dictionary.flag("radio.transponder", "Whether the transponder is on", this::transponderOn);
        dictionary.longCommand(
                "spacecraft mode",
                List.of(new Argument.Choice("MODE", List.of("health", "science", "safe"))),
                "Changes the spacecraft's mode; in safe mode the payload waits",
                (values, ending) ->
                        commandMode(Message.valueOf("ENTER_" + values.text(0).toUpperCase(Locale.ROOT)), ending));
        dictionary.longCommand(
                "transmit inhibit",
                List.of(),
                "Stops all transmission until `transmit enable`",
                (values, ending) -> send(Message.INHIBIT_TX, ending));
        dictionary.longCommand(
                "transmit enable",
                List.of(),
                "Ends `transmit inhibit`, and enters safe mode",
                (values, ending) -> send(Message.ENABLE_TX, ending));
        dictionary.longCommand(
                "transponder",
                List.of(new Argument.Choice("STATE", List.of("on", "off"))),
                "Enables the transponder, which then runs in health and science mode",
                (values, ending) -> {
                    machine.enableTransponder(values.text(0).equals("on"));
                    saved.changed(
                            ending,
                            "the transponder is " + (transponderOn() ? "on" : "off") + " in "
                                    + machine.state().mode());
                });
    }

    @Override
    public void onChange(Consumer<Modes.Change> listener) {
        listeners.add(listener);
    }

    @Override
    public DownlinkState state() {
        return machine.state();
    }

    public boolean transponderOn() {
        return machine.transponderOn() && permits.allows(Load.TRANSMITTER);
    }

    @Override
    public void frameSent() {
        machine.frameSent(task.nanos());
    }

    public void heardGround() {
        machine.heardGround(task.nanos());
    }

    /**
     * Hears each answer to the ground. When commands need the nonce, a silent spacecraft could never be told to transmit,
     * so an authentic {@code transmit enable} that lacks it gets one beacon's time, in which telemetry gives the nonce.
     */
    public void answered(Ack ack) {
        if (ack.status() == Ack.Status.REFUSED
                && String.valueOf(ack.reason()).startsWith(CommandGate.NONCE_REQUIRED)
                && String.valueOf(ack.command()).matches("(?i)\\s*transmit\\s+enable\\s*")
                && task.nanos() - nonceBeaconNanos >= NONCE_BEACON_EVERY_NANOS) {
            nonceBeaconNanos = task.nanos();
        }
    }

    /** Returns to the state for launch. An inhibit stays, since only one command ends it. */
    void prepareForLaunch() {
        epochToKeep = -1;
        safeCommanded = false;
        machine.enableTransponder(false);
        machine.send(
                firstMode() == DownlinkState.SAFE ? Message.ENTER_SAFE : Message.ENTER_HEALTH,
                "preflight init",
                task.nanos());
        saved.changed();
    }

    @Override
    public void step() {
        boolean low = machine.batteryLow();
        machine.use(parameters.config().survival().modes());
        machine.step(batteryV.getAsDouble(), task.nanos());
        if (low != machine.batteryLow()) {
            saved.changed();
        }
        if (inhibitUnknown && marker.found().isPresent()) {
            inhibitUnknown = false;
            if (marker.found().get()) {
                machine.send(
                        Message.INHIBIT_TX,
                        "the disk can be read again, and it records a transmit inhibit",
                        task.nanos());
            }
        }
        keepMarker();
    }

    private void keepMarker() {
        marker.keep(machine.state() == DownlinkState.TRANSMIT_INHIBIT, task.nanos());
    }

    private boolean mayTransmit() {
        SurvivalConfig config = parameters.config().survival();
        boolean doubt = inhibitUnknown
                && task.nanos() - startNanos < config.inhibitDoubt().toNanos();
        return (machine.state().transmits() && !doubt)
                || task.nanos() - nonceBeaconNanos
                        < config.modes().longestBeacon().toNanos();
    }

    private DownlinkState firstMode() {
        return parameters.config().deployment().settings().isPresent() ? DownlinkState.SAFE : DownlinkState.HEALTH;
    }

    private String power() {
        return !permits.allows(Load.TRANSMITTER) ? "OFF" : machine.state().operating() ? "HIGH" : "LOW";
    }

    private void commandMode(Message message, CommandType.Ending ending) throws CommandRefusal {
        if (machine.state() == DownlinkState.TRANSMIT_INHIBIT) {
            throw new CommandRefusal("transmission is inhibited, and only `transmit enable` ends that");
        }
        if (machine.batteryLow() && message != Message.ENTER_SAFE) {
            throw new CommandRefusal("the battery is low; if its monitor is wrong, send `sensor ignore battery`");
        }
        safeCommanded = message == Message.ENTER_SAFE;
        send(message, ending);
    }

    private void send(Message message, CommandType.Ending ending) {
        if (message == Message.INHIBIT_TX || message == Message.ENABLE_TX) {
            inhibitUnknown = false;
            nonceBeaconNanos = task.nanos() - NONCE_BEACON_EVERY_NANOS;
        }
        machine.send(message, "commanded", task.nanos());
        keepMarker();
        saved.changed(ending, "the spacecraft is in " + machine.state().mode());
    }

    private void changed(DownlinkState from, DownlinkState to, String reason) {
        safeCommanded &= !to.operating();
        if (from.mode() != to.mode()) {
            changed.raise(from.mode(), to.mode(), reason);
            listeners.forEach(listener -> listener.accept(
                    new Modes.Change(from.mode().name(), to.mode().name(), reason)));
            saved.changed();
        }
    }

    private Fields fields() {
        SpacecraftMachine.Memory memory = machine.memory(task.nanos());
        return new Fields()
                .put("epoch", epochToKeep)
                .put("mode", memory.mode())
                .put("before_autosafe", memory.beforeAutosafe())
                .put("battery_low", memory.batteryLow())
                .put("transponder", memory.transponder())
                .put("safe_commanded", safeCommanded)
                .put("uncommanded_s", memory.uncommandedNanos() / 1_000_000_000);
    }
}
