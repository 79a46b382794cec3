package spindle.flatsat.internal.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.config.KissConfig;
import spindle.app.internal.config.RadioConfig;
import spindle.link.internal.radio.Ax25Downlink;
import spindle.link.internal.radio.BitClock;
import spindle.link.internal.radio.BitListener;
import spindle.link.internal.radio.DownlinkDecoder;
import spindle.link.internal.radio.Frame;
import spindle.link.internal.radio.FrameType;
import spindle.link.internal.radio.RadioPackets;
import spindle.link.internal.radio.Traffic;
import spindle.link.internal.radio.Uplink;
import spindle.link.internal.radio.modem.Backlog;
import spindle.link.internal.radio.modem.BitInput;
import spindle.link.internal.radio.modem.BitOutput;
import spindle.link.internal.radio.modem.Modem;
import spindle.telemetry.internal.Json;
import spindle.telemetry.internal.JsonForms;
import spindle.telemetry.internal.Severity;

/**
 * The simulated radio, and a ground that listens to it. Bits leave at the bit rate, and are heard only while the
 * transmitter is keyed. Commands arrive as a receiver with no clock gives them: eight samples to a bit, with noise
 * in between.
 */
public final class RadioRig {
    /** What it reports, each with its fields. */
    public static final Map<String, List<String>> EVENTS = Map.of(
            "bench.key", List.of("on", "after_s"),
            "bench.frame", List.of("type", "mode", "corrected", "text"),
            "bench.packet", List.of("kind", "bytes", "command", "status"));

    private static final int SAMPLES_PER_BIT = 8;

    private final Bench bench;
    private final Outside outside;
    private final RadioConfig config;
    private final Backlog backlog;
    private final DownlinkDecoder decoder;
    private final Deque<Boolean> down = new ArrayDeque<>();
    private final Deque<Boolean> up = new ArrayDeque<>();
    private final SplittableRandom random = new SplittableRandom(0);
    private final Optional<SimulatedTnc> tnc;
    private double upPhase;
    private boolean keyed;
    private long keyedNanos;
    private long heard;
    private long lost;
    private boolean dead;
    private boolean faded;
    private double errorRate;
    private double clockError;

    RadioRig(Bench bench, Outside outside, RadioConfig config) {
        this.bench = bench;
        this.outside = outside;
        this.config = config;
        backlog = new Backlog(config.bitRate(), bench::nanos);
        decoder = new DownlinkDecoder(config.satellite(), new FrameListener());
        tnc = config.kiss().map(kiss -> new SimulatedTnc(config, bench::nanos, new Channel(), new FrameListener()));
    }

    /** Starts sending a signed command, after any that is on its way. */
    public void uplink(byte[] signed) {
        if (tnc.isPresent()) {
            tnc.get().uplink(signed);
            return;
        }
        BitListener air = bit -> up.add(bit ^ wrong());
        byte[] bits = Uplink.encode(signed);
        air.bytes(bits, bits.length);
    }

    /** Returns whether the transmitter radiates: while it is keyed or, with no key line, while it has bits to send. */
    public boolean onAir() {
        return tnc.map(SimulatedTnc::onAir).orElseGet(() -> config.key().isPresent() ? keyed : backlog.bits() > 0);
    }

    /** Returns for how long a TNC may go on with what it was given, as KISS cannot take a frame back. */
    public double heldSeconds() {
        return config.kiss()
                .map(KissConfig::ax25)
                .map(ax25 -> (double) ax25.longestAirTime(ax25.burstFrames()).toMillis() / 1000)
                .orElse(0.0);
    }

    /** Adds the columns of the truth. */
    void declare(BiConsumer<String, DoubleSupplier> truth) {
        truth.accept("radio.keyed", () -> tnc.map(SimulatedTnc::onAir).orElse(keyed) ? 1 : 0);
        truth.accept("radio.heard", () -> heard);
        truth.accept("radio.lost", () -> lost);
    }

    void offer(FaultCatalogue faults) {
        faults.add("radio-dead", "", words -> new Fault(() -> dead = true, () -> dead = false));
        faults.add(
                "radio-fade",
                "",
                words -> Fault.flag(this, (rig, on) -> {
                    catchUp();
                    faded = on;
                }));
        faults.add(
                "radio-noise",
                "[BIT_ERROR_RATE]",
                words -> Fault.flag(words.number(0, 0.5, 0.002), (rate, on) -> errorRate = on ? rate : 0));
        faults.add(
                "radio-clock",
                "[PERCENT]",
                words -> Fault.flag(words.number(-20, 20, 2), (percent, on) -> clockError = on ? percent / 100 : 0));
    }

    /** Returns the ends for one start of the flight program. */
    Modem modem() {
        return tnc.map(SimulatedTnc::modem)
                .orElseGet(
                        () -> new Modem(Optional.of(new Output()), config.up().map(port -> new Input())));
    }

    void key(boolean on) {
        catchUp();
        if (on != keyed) {
            keyed = on;
            outside.happened(
                    Severity.INFO,
                    "bench.key",
                    on
                            ? JsonForms.object("on", true)
                            : JsonForms.object(
                                    "on",
                                    false,
                                    "after_s",
                                    (double) Duration.ofNanos(bench.nanos() - keyedNanos)
                                                    .toMillis()
                                            / 1000));
            keyedNanos = bench.nanos();
        }
    }

    private void catchUp() {
        tnc.ifPresent(SimulatedTnc::catchUp);
        for (long left = backlog.bits(); down.size() > left; ) {
            boolean bit = down.remove();
            boolean audible = (keyed || config.key().isEmpty()) && !faded;
            decoder.bit(audible ? bit ^ wrong() : random.nextBoolean());
        }
    }

    private boolean wrong() {
        return errorRate > 0 && random.nextDouble() < errorRate;
    }

    private void check() throws IOException {
        if (dead) {
            throw new IOException("the simulated modem does not answer");
        }
    }

    private final class Output implements BitOutput {
        @Override
        public void open() throws IOException {
            check();
            close();
        }

        @Override
        public void write(byte[] bits, boolean last) throws IOException {
            check();
            catchUp();
            BitListener queue = down::add;
            queue.bytes(bits, bits.length);
            backlog.add(bits.length);
        }

        @Override
        public long backlog() {
            catchUp();
            return down.size();
        }

        @Override
        public void close() {
            catchUp();
            down.clear();
            backlog.clear();
        }
    }

    private final class Input implements BitInput {
        private final BitClock clock = new BitClock(SAMPLES_PER_BIT);
        private final long originNanos = bench.nanos();
        private long samples;

        Input() {
            up.clear();
        }

        @Override
        public void read(BitListener to) throws IOException {
            long due = (long) ((double) (bench.nanos() - originNanos) / 1e9 * config.bitRate() * SAMPLES_PER_BIT);
            for (; samples < due; samples++) {
                Boolean bit = (faded || dead) ? null : up.peek();
                clock.take(bit == null ? random.nextBoolean() : bit, to);
                upPhase += (1 + clockError) / SAMPLES_PER_BIT;
                if (upPhase >= 1) {
                    upPhase--;
                    up.poll();
                }
            }
            check();
        }

        @Override
        public void close() {}
    }

    private final class Channel implements SimulatedTnc.Conditions {
        @Override
        public boolean loses(long bits) {
            return faded || (errorRate > 0 && random.nextDouble() >= StrictMath.pow(1 - errorRate, (double) bits));
        }

        @Override
        public void check() throws IOException {
            RadioRig.this.check();
        }
    }

    private final class FrameListener implements DownlinkDecoder.Listener, Ax25Downlink.Listener {
        @Override
        public void frame(int count, int missed) {
            heard++;
            lost += missed;
            outside.happened(Severity.INFO, "bench.frame", JsonForms.object("type", "DATA"));
        }

        @Override
        public void identification(String text) {
            outside.happened(Severity.INFO, "bench.frame", JsonForms.object("type", "IDENTIFICATION", "text", text));
        }

        @Override
        public void frame(Frame frame, int correctedBytes, int missed) {
            heard++;
            lost += missed;
            outside.happened(
                    Severity.INFO,
                    "bench.frame",
                    JsonForms.object(
                            "type",
                            FrameType.name(frame.type()),
                            "mode",
                            frame.mode().name(),
                            "corrected",
                            correctedBytes));
        }

        @Override
        public void packet(Traffic traffic, byte[] packet) {
            try {
                Map<String, @Nullable Object> data = JsonForms.object("kind", traffic.name(), "bytes", packet.length);
                if (traffic == Traffic.ACK) {
                    Map<String, @Nullable Object> ack =
                            Json.object(RadioPackets.json(traffic, packet).orElseThrow());
                    data.putAll(JsonForms.object("command", ack.get("command"), "status", ack.get("status")));
                }
                outside.happened(Severity.INFO, "bench.packet", data);
            } catch (IOException e) {
                ignored(String.valueOf(e.getMessage()));
            }
        }

        @Override
        public void ignored(String why) {
            throw new IllegalStateException("the flight program sent what its ground cannot use: " + why);
        }
    }
}
