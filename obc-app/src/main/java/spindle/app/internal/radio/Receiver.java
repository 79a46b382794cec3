package spindle.app.internal.radio;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import spindle.link.internal.radio.BitListener;
import spindle.link.internal.radio.Uplink;
import spindle.link.internal.radio.modem.BitInput;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;

/** Listens for commands, whether or not the transmitter may be on. The decoding is the worker's. */
final class Receiver implements Uplink.Listener {
    private static final long RETRY_NANOS = 1_000_000_000;

    private final BitInput input;
    private final Part part;
    private final Consumer<byte[]> commands;
    private final EventType lost;
    private final BitListener uplink;
    private final AtomicLong taken = new AtomicLong();
    private final AtomicLong corrected = new AtomicLong();
    private final AtomicLong refused = new AtomicLong();
    private long announced;

    private boolean reading;
    private boolean failed;
    private long failedNanos;

    Receiver(
            BitInput input,
            Function<Uplink.Listener, BitListener> decoders,
            Part part,
            Dictionary dictionary,
            Consumer<byte[]> commands) {
        this.input = input;
        this.part = part;
        this.commands = commands;
        uplink = decoders.apply(this);
        lost = dictionary.event("radio.refused", Severity.WARNING, "A command came with too many errors to correct");
        dictionary.count("radio.commands", "Commands recovered from the uplink", taken::get);
        dictionary.count("radio.corrected", "Bytes corrected in uplinked commands", corrected::get);
        dictionary.count("radio.refused", "Commands with too many errors to correct", refused::get);
    }

    void step(long nowNanos) {
        if (announced != refused.get()) {
            announced = refused.get();
            lost.raise();
        }
        if (!part.idle()) {
            return;
        }
        if (reading) {
            reading = false;
            failed = part.failure().isPresent();
            failedNanos = nowNanos;
            if (!failed) {
                part.works();
            }
        }
        if (!failed || nowNanos - failedNanos >= RETRY_NANOS) {
            reading = true;
            part.start(() -> input.read(uplink));
        }
    }

    @Override
    public void command(byte[] signed, int correctedBytes) {
        taken.incrementAndGet();
        corrected.addAndGet(correctedBytes);
        commands.accept(signed);
    }

    @Override
    public void beyondCorrection() {
        refused.incrementAndGet();
    }
}
