package spindle.app.internal.survival;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import spindle.app.internal.state.Parameters;
import spindle.app.internal.state.Saved;
import spindle.app.internal.state.Store;
import spindle.app.internal.survival.Permits.Load;
import spindle.app.internal.task.Services;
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
public final class SpacecraftTask implements Task {
    private final TaskContext task;
    private final Parameters parameters;
    private final DoubleSupplier batteryV;
    private final Permits permits;
    private final Saved saved;
    private final SpacecraftMachine machine;
    private final EventType changed;
    private long witness;

    /** The record is {@link #open}'s. A battery with no monitor reads as infinite. */
    public SpacecraftTask(TaskContext task, Services services, Saved saved, DoubleSupplier batteryV) {
        this.task = task;
        this.parameters = services.parameters();
        this.batteryV = batteryV;
        this.permits = services.permits();
        this.saved = saved;
        Dictionary dictionary = services.dictionary();
        witness = dictionary.now().epoch();
        Fields fields = saved.fields();
        SpacecraftMachine.Memory memory = new SpacecraftMachine.Memory(
                fields.choice("mode", firstMode()),
                fields.choice("before_autosafe", DownlinkState.HEALTH),
                fields.flag("battery_low", false),
                fields.flag("transponder", false),
                fields.count("uncommanded_s", 0) * 1_000_000_000);
        machine = new SpacecraftMachine(parameters.config().survival().modes(), memory, this::changed, task.nanos());
        saved.from(this::fields, Duration.ofMinutes(10));
        saved.changed();
        permits.require("a charged battery", () -> !machine.batteryLow(), Load.PAYLOAD, Load.WHEELS);
        permits.require("health or science mode", () -> machine.state().operating(), Load.PAYLOAD);
        permits.require("a mode that transmits", () -> machine.state().transmits(), Load.TRANSMITTER);

        changed = dictionary.event(
                "spacecraft.mode", Severity.INFO, "The spacecraft changed mode", "from", "to", "reason");
        dictionary.text(
                "spacecraft.mode",
                "The spacecraft's mode",
                () -> machine.state().mode().name());
        dictionary.text(
                "spacecraft.state",
                "The same, with beacons told apart",
                () -> machine.state().name());
        dictionary.flag(
                "radio.transmitting", "Whether the transmitter may be on", () -> permits.allows(Load.TRANSMITTER));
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
                "Ends an inhibit, into safe mode",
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

    public static Saved open(Store store) {
        return store.open("spacecraft", 1);
    }

    /** Returns the last epoch that the record has seen, or -1. */
    public static long witness(Saved saved) {
        return saved.fields().count("epoch", -1);
    }

    public DownlinkState state() {
        return machine.state();
    }

    public boolean batteryLow() {
        return machine.batteryLow();
    }

    public boolean transponderOn() {
        return machine.transponderOn() && permits.allows(Load.TRANSMITTER);
    }

    public void frameSent() {
        machine.frameSent(task.nanos());
    }

    public void heardGround() {
        machine.heardGround(task.nanos());
    }

    /** Returns to the state for launch. An inhibit stays, since only one command ends it. */
    void prepareForLaunch() {
        witness = -1;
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
            throw new CommandRefusal(
                    "the battery is low; if its monitor is wrong, lower the parameters spacecraft.autosafe_v and recovered_v");
        }
        send(message, ending);
    }

    private void send(Message message, CommandType.Ending ending) {
        machine.send(message, "commanded", task.nanos());
        saved.changed(ending, "the spacecraft is in " + machine.state().mode());
    }

    private void changed(DownlinkState from, DownlinkState to, String reason) {
        if (from.mode() != to.mode()) {
            changed.raise(from.mode(), to.mode(), reason);
            saved.changed();
        }
    }

    private Fields fields() {
        SpacecraftMachine.Memory memory = machine.memory(task.nanos());
        return new Fields()
                .put("epoch", witness)
                .put("mode", memory.mode())
                .put("before_autosafe", memory.beforeAutosafe())
                .put("battery_low", memory.batteryLow())
                .put("transponder", memory.transponder())
                .put("uncommanded_s", memory.uncommandedNanos() / 1_000_000_000);
    }
}
