package spindle.app.internal.radio;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.config.KissConfig;
import spindle.app.internal.config.RadioConfig;
import spindle.app.internal.platform.Services;
import spindle.app.internal.runtime.Permits;
import spindle.board.OutputPin;
import spindle.board.internal.Worker;
import spindle.link.internal.GroundLink;
import spindle.link.internal.radio.Ax25Transmitter;
import spindle.link.internal.radio.Ax25Uplink;
import spindle.link.internal.radio.BitListener;
import spindle.link.internal.radio.Frame;
import spindle.link.internal.radio.HealthBlock;
import spindle.link.internal.radio.KissInput;
import spindle.link.internal.radio.RadioLink;
import spindle.link.internal.radio.Transmitter;
import spindle.link.internal.radio.Uplink;
import spindle.link.internal.radio.modem.BitOutput;
import spindle.link.internal.radio.modem.Modem;
import spindle.modes.internal.DownlinkState;
import spindle.scheduler.Task;
import spindle.scheduler.TaskContext;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;

/** Sends the frames that the spacecraft's mode calls for, and takes commands from the uplink. */
final class RadioTask implements Task {
    /**
     * What the task drives.
     *
     * @param key does nothing, for a transmitter that keys itself
     */
    public record Devices(Modem modem, OutputPin key, Function<String, Worker> workers) {}

    private final TaskContext task;
    private final Permits permits;
    private final Supplier<DownlinkState> state;
    private final RadioLink link = new RadioLink();
    private final FrameSender sender;
    private final Optional<Receiver> receiver;
    private @Nullable DownlinkState entered;

    /** {@code commands} is called on a worker. */
    RadioTask(
            TaskContext task,
            Services services,
            Devices devices,
            Supplier<DownlinkState> state,
            Runnable frameSent,
            Consumer<byte[]> commands) {
        this.task = task;
        this.state = state;
        permits = services.permits();
        RadioConfig config = services.config().radio().orElseThrow();
        Dictionary dictionary = services.dictionary();
        EventType fault =
                dictionary.event("radio.fault", Severity.ERROR, "A part of the radio has failed", "part", "reason");
        Function<String, Part> parts = name -> new Part(name, devices.workers().apply("radio " + name), fault);
        BitOutput output = devices.modem().output().orElseThrow();
        Optional<KissConfig> kiss = config.kiss();
        LongSupplier gaps = () -> 0;
        if (kiss.isPresent()) {
            Ax25Transmitter transmitter = new Ax25Transmitter(
                    link, kiss.get().ax25(), services.config().id(), frameSent);
            sender = new KissSender(task, transmitter, output, parts.apply("transmitter"), kiss.get(), dictionary::now);
        } else {
            Transmitter transmitter = new Transmitter(
                    link,
                    sender(config.satellite()),
                    config.bits(config.leadIn()),
                    config.bits(config.leadOut()),
                    () -> HealthBlock.read(dictionary),
                    frameSent);
            KeyLine key = new KeyLine(devices.key(), parts.apply("key"));
            Sender golf = new Sender(
                    task, transmitter, output, parts.apply("transmitter"), key, config.bitRate(), dictionary::now);
            sender = golf;
            gaps = golf::gaps;
        }
        dictionary.flag(
                "radio.keyed", "Whether the transmitter is keyed, or is not confirmed to be off", sender::keyed);
        dictionary.count("radio.frames", "Frames transmitted", sender::frames);
        dictionary.count("radio.gaps", "Times that the modem ran out of bits within a transmission", gaps);
        Function<Uplink.Listener, BitListener> decoders = listener -> kiss.isPresent()
                ? new KissInput(new Ax25Uplink(kiss.get().ax25().own(), listener))
                : new Uplink(listener);
        receiver = devices.modem()
                .input()
                .map(input -> new Receiver(input, decoders, parts.apply("receiver"), dictionary, commands));
    }

    public GroundLink link() {
        return link;
    }

    /** Unkeys the transmitter for good. It blocks, and any thread may call it. */
    public void offForGood() {
        sender.offForGood();
    }

    @Override
    public void step() {
        DownlinkState now = state.get();
        boolean permitted = permits.allows(Permits.Load.TRANSMITTER);
        // Under an inhibit, each permit is for one beacon of its own.
        if (now != entered || (now == DownlinkState.TRANSMIT_INHIBIT && !permitted)) {
            entered = now;
            sender.enter(
                    switch (now) {
                        case HEALTH -> Frame.Mode.HEALTH;
                        case SCIENCE -> Frame.Mode.SCIENCE;
                        default -> Frame.Mode.SAFE;
                    });
        }

        sender.step(permitted);
        link.report(sender.problem());
        if (task.periodDue()) {
            receiver.ifPresent(it -> it.step(task.nanos()));
        }
    }

    private static Frame.Sender sender(int satellite) {
        Matcher version = Pattern.compile("(\\d{1,3})\\.(\\d{1,3})")
                .matcher(String.valueOf(RadioTask.class.getPackage().getImplementationVersion()));
        return version.lookingAt()
                ? new Frame.Sender(satellite, Integer.parseInt(version.group(1)), Integer.parseInt(version.group(2)))
                : new Frame.Sender(satellite, 0, 0);
    }
}
