package spindle.flatsat.internal.bench;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import spindle.app.internal.config.RadioConfig;
import spindle.link.internal.radio.Ax25Downlink;
import spindle.link.internal.radio.Ax25Uplink;
import spindle.link.internal.radio.BitListener;
import spindle.link.internal.radio.KissInput;
import spindle.link.internal.radio.ax25.Ax25Settings;
import spindle.link.internal.radio.ax25.Kiss;
import spindle.link.internal.radio.ax25.UiFrame;
import spindle.link.internal.radio.modem.BitInput;
import spindle.link.internal.radio.modem.BitOutput;
import spindle.link.internal.radio.modem.Modem;

/**
 * A full-duplex KISS TNC and the ground's, on the virtual clock. Like a real one it queues whatever it is given, sends
 * all of it whether or not the flight program still runs, and drops a frame that has a wrong bit.
 */
final class SimulatedTnc implements BitOutput, BitInput {
    /** The channel and the TNC's health, as the scenario's faults leave them. */
    interface Conditions {
        boolean loses(long bits);

        /** Throws if the TNC is dead. */
        void check() throws IOException;
    }

    private record Leaving(UiFrame frame, long endNanos) {}

    private final RadioConfig config;
    private final LongSupplier clock;
    private final Conditions conditions;
    private final Ax25Settings ground;
    private final Ax25Downlink decoder;
    private final Direction down = new Direction();
    private final Direction up = new Direction();
    private final KissInput fromFlight = new KissInput(down::add);

    SimulatedTnc(RadioConfig config, LongSupplier clock, Conditions conditions, Ax25Downlink.Listener listener) {
        this.config = config;
        this.clock = clock;
        this.conditions = conditions;
        Ax25Settings flight = config.kiss().orElseThrow().ax25();
        ground = new Ax25Settings(
                /* own= */ flight.peer(),
                /* peer= */ flight.own(),
                flight.frameBytes(),
                flight.bitRate(),
                flight.overhead());
        decoder = new Ax25Downlink(flight.own(), ground.own(), listener);
    }

    void uplink(byte[] message) {
        Ax25Uplink.encode(message, ground).forEach(up::add);
    }

    boolean onAir() {
        return down.used && clock.getAsLong() - down.endNanos < config.leadOut().toNanos();
    }

    /** Hands the ground the frames that have left. */
    void catchUp() {
        down.arrived().forEach(decoder);
    }

    /** What came up while no program listened is lost. */
    Modem modem() {
        up.arrived();
        return new Modem(Optional.of(this), Optional.of(this));
    }

    @Override
    public void open() throws IOException {
        conditions.check();
    }

    @Override
    public void write(byte[] bytes, boolean last) throws IOException {
        conditions.check();
        fromFlight.bytes(bytes, bytes.length);
    }

    /** KISS has no way to tell. */
    @Override
    public long backlog() {
        return 0;
    }

    @Override
    public void read(BitListener to) throws IOException {
        catchUp();
        byte[] bytes = Kiss.encode(up.arrived());
        conditions.check();
        to.bytes(bytes, bytes.length);
    }

    @Override
    public void close() {}

    private final class Direction {
        private final Deque<Leaving> queue = new ArrayDeque<>();
        private long endNanos;
        private boolean used;

        void add(UiFrame frame) {
            long now = clock.getAsLong();
            long begin = used && endNanos - now > 0
                    ? endNanos
                    : now + config.leadIn().toNanos();
            used = true;
            endNanos = begin + Ax25Settings.bits(frame) * 1_000_000_000 / config.bitRate();
            queue.add(new Leaving(frame, endNanos));
        }

        List<UiFrame> arrived() {
            List<UiFrame> frames = new ArrayList<>();
            while (!queue.isEmpty() && clock.getAsLong() - queue.element().endNanos() >= 0) {
                UiFrame frame = queue.remove().frame();
                if (!conditions.loses(Ax25Settings.bits(frame))) {
                    frames.add(frame);
                }
            }
            return frames;
        }
    }
}
