package spindle.flatsat.internal.crew;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import spindle.app.internal.config.CanConfig;
import spindle.app.internal.config.CoordinationConfig;
import spindle.app.internal.config.PinName;
import spindle.app.internal.platform.Devices;
import spindle.app.internal.platform.Platform;
import spindle.app.internal.platform.TelemetryTap;
import spindle.board.CanLink;
import spindle.board.I2cDevice;
import spindle.board.InputPin;
import spindle.board.OutputPin;
import spindle.board.SerialLink;
import spindle.board.SpiDevice;
import spindle.board.internal.Datagrams;
import spindle.board.internal.InlineWorker;
import spindle.board.internal.ReleaseBus;
import spindle.board.internal.Worker;
import spindle.board.internal.chip.I2cAddress;
import spindle.board.internal.chip.SpiAddress;
import spindle.flatsat.internal.board.SimulatedBoard;
import spindle.link.internal.Ack;
import spindle.link.internal.CommandKey;
import spindle.link.internal.GroundLink;
import spindle.link.internal.Topic;
import spindle.link.internal.radio.modem.Modem;
import spindle.scheduler.MonotonicClock;
import spindle.storage.internal.Disk;
import spindle.telemetry.internal.Event;
import spindle.wheel.internal.flight.BusSettings;
import spindle.wheel.internal.flight.CycleSettings;
import spindle.wheel.internal.flight.FlightBus;
import spindle.wheel.internal.nsp.NspMessage;
import spindle.wheel.internal.nsp.SerialTransport;
import spindle.wheel.internal.nsp.Transport;

/** What one start of a redundant computer sees. Whatever it drives is reported to the crew. */
final class MemberPlatform implements Platform, GroundLink, TelemetryTap, Worker {
    private final SimulatedBoard noChips = new SimulatedBoard(() -> 0);
    private final Crew crew;
    private final Member member;
    private final SerialTransport serial;

    MemberPlatform(Crew crew, Member member) {
        this.crew = crew;
        this.member = member;
        serial = new SerialTransport(member.link);
    }

    @Override
    public MonotonicClock clock() {
        return () -> crew.nanos() + member.node * 1_000_000_007_000L;
    }

    @Override
    public Optional<Instant> utc() {
        return Optional.empty();
    }

    @Override
    public long nonce() {
        return crew.random.nextLong();
    }

    @Override
    public List<String> selfTest() {
        return List.of();
    }

    @Override
    public void restart() {
        member.restartAsked = true;
    }

    @Override
    public Worker worker(String name) {
        return new InlineWorker();
    }

    @Override
    public FlightBus bus(BusSettings settings, CycleSettings cycle) {
        return new FlightBus(settings, cycle, new Watched(), this);
    }

    @Override
    public CanLink can(CanConfig config) {
        return crew.can.addLink().following(crew::nanos);
    }

    @Override
    public Datagrams peers(CoordinationConfig config) {
        return crew.network.open(member.node);
    }

    @Override
    public OutputPin output(PinName pin) {
        return level -> crew.lines.put(pin.line(), level);
    }

    @Override
    public InputPin input(PinName pin) {
        return () -> crew.lines.getOrDefault(pin.line(), false);
    }

    @Override
    public Devices devices() {
        return new Devices(null, null, null, null, null, null, (x, y, z) -> crew.drives(member, "the coils"), null);
    }

    @Override
    public I2cDevice i2c(int bus, int address) {
        return noChips.i2c(new I2cAddress(bus, address));
    }

    @Override
    public SpiDevice spi(int bus, int chipSelect, int hertz, int mode) {
        return noChips.spi(new SpiAddress(bus, chipSelect), hertz, mode);
    }

    @Override
    public SerialLink serial(String port, int baud) {
        return noChips.serial(port, baud);
    }

    @Override
    public ReleaseBus releaseBus(String name) {
        return new ReleaseBus() {
            @Override
            public void burn(int mask) {
                crew.drives(member, "the burn wires");
                crew.burning = mask;
            }

            @Override
            public int sense() {
                return crew.released;
            }

            @Override
            public void reset() {
                crew.burning = 0;
            }
        };
    }

    @Override
    public Disk disk() {
        return member.disk;
    }

    @Override
    public Disk files() {
        return member.files;
    }

    @Override
    public Optional<CommandKey> key() {
        return Optional.of(Crew.KEY);
    }

    @Override
    public Optional<GroundLink> link(byte[] dictionaryJson, Consumer<byte[]> commands) {
        member.uplink = commands;
        return Optional.of(this);
    }

    @Override
    public Modem modem() {
        throw new IllegalStateException("a simulated crew has no radio");
    }

    @Override
    public TelemetryTap tap() {
        return this;
    }

    @Override
    public void event(Event event) {
        crew.heard(member, event);
    }

    @Override
    public void ack(Ack ack) {
        crew.heard(member, ack);
    }

    @Override
    public boolean connected() {
        return true;
    }

    @Override
    public boolean offer(Topic topic, byte[] payload) {
        crew.downlink.accept(topic, payload);
        return true;
    }

    @Override
    public int waiting(Topic topic) {
        return 0;
    }

    @Override
    public long dropped() {
        return 0;
    }

    @Override
    public Optional<String> problem() {
        return Optional.empty();
    }

    @Override
    public void mute(boolean muted) {}

    /** The bus's worker: a job moves the link's clock ahead, and has ended when the crew has caught up. */
    @Override
    public boolean idle() {
        return crew.nanos() >= member.link.nanos();
    }

    @Override
    public void start(Runnable job) {
        member.link.catchUp(crew.nanos());
        job.run();
    }

    private final class Watched implements Transport {
        @Override
        public String name() {
            return serial.name();
        }

        @Override
        public long nanos() {
            return serial.nanos();
        }

        @Override
        public long transferNanos(int dataLength) {
            return serial.transferNanos(dataLength);
        }

        @Override
        public void send(NspMessage message) throws IOException {
            if (message.destination() != message.source()) {
                crew.drives(member, "the wheel bus");
            }
            serial.send(message);
        }

        @Override
        public boolean receive(NspMessage into, long deadlineNanos) throws IOException {
            return serial.receive(into, deadlineNanos);
        }

        @Override
        public long damaged() {
            return serial.damaged();
        }
    }
}
