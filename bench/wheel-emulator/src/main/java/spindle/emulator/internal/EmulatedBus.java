package spindle.emulator.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import spindle.emulator.internal.firmware.Addressing;

/** An RS-485 bus in virtual time: two-wire or four-wire, as the addresses of its wheels have it. */
public final class EmulatedBus implements Bus {
    private static final int MIN_BAUD = 300;
    private static final int MAX_BAUD = 4_000_000;
    private static final double BITS_PER_BYTE = 10;

    private final String name;
    private final int baud;
    private final LineConditions conditions = new LineConditions();
    private final WirePair commandPair;
    /** Carries the replies on a four-wire bus, and nothing on a two-wire one. */
    private final WirePair telemetryPair;

    private final List<HostAdapter> hosts = new ArrayList<>();
    private @Nullable VirtualLink link;
    private boolean hasWheels;
    private boolean fourWire;

    public EmulatedBus(String name, int baud) {
        if (baud < MIN_BAUD || baud > MAX_BAUD) {
            throw new IllegalArgumentException(
                    "bus " + name + " cannot run at " + baud + " baud; use " + MIN_BAUD + " to " + MAX_BAUD);
        }
        this.name = name;
        this.baud = baud;
        long byteNanos = Math.round(BITS_PER_BYTE * 1e9 / baud);
        commandPair = new WirePair(byteNanos, conditions);
        telemetryPair = new WirePair(byteNanos, conditions);
    }

    /**
     * Wires to this bus the command port and the telemetry port that the wheel uses for the address.
     *
     * @throws IllegalArgumentException if the address is not the wheel's, a port is taken, or two-wire and four-wire
     *     addresses would be mixed
     */
    public void attach(EmulatedWheel wheel, int address) {
        Addressing addressing = wheel.addressing();
        WheelUart command = wheel.uart(addressing.commandPort(address));
        WheelUart telemetry = wheel.uart(addressing.telemetryPort(address));
        boolean twoPorts = !command.equals(telemetry);
        if (!addressing.owns(address)) {
            throw refusal(address, "the wheel's straps do not give it that address; build the wheel with it");
        }
        if (command.wired() || telemetry.wired()) {
            throw refusal(address, "the port for that address is already wired; use the wheel's other port");
        }
        if (hasWheels && twoPorts != fourWire) {
            throw refusal(address, "two-wire and four-wire addresses cannot share a bus; use one kind");
        }
        command.wireTo(commandPair);
        if (twoPorts) {
            telemetry.wireTo(telemetryPair);
            if (!fourWire) {
                hosts.forEach(host -> host.receiveFrom(telemetryPair));
            }
        }
        hasWheels = true;
        fourWire = twoPorts;
    }

    private IllegalArgumentException refusal(int address, String reason) {
        return new IllegalArgumentException(String.format("cannot attach 0x%02X to bus %s: %s", address, name, reason));
    }

    /** Returns the bus's first host, the same one at each call. */
    public VirtualLink link() {
        if (link == null) {
            link = addLink();
        }
        return link;
    }

    /** Adds a host with a clock of its own. Hosts on a two-wire bus hear each other. */
    public VirtualLink addLink() {
        return new VirtualLink(this, addHost());
    }

    /** Adds a host that is driven by some other clock. */
    @Override
    public HostAdapter addHost() {
        HostAdapter host = new HostAdapter(commandPair, conditions);
        if (fourWire) {
            host.receiveFrom(telemetryPair);
        }
        hosts.add(host);
        return host;
    }

    /** Carries every byte that ends by the given time. A wheel is advanced to the end of a frame before it acts. */
    @Override
    public void runUntil(long nanos) {
        while (true) {
            WirePair pair = telemetryPair.nextNanos() < commandPair.nextNanos() ? telemetryPair : commandPair;
            if (pair.nextNanos() > nanos || pair.nextNanos() == TimedBytes.NEVER) {
                return;
            }
            pair.crossNext();
        }
    }

    long nextByteNanos() {
        return Math.min(commandPair.nextNanos(), telemetryPair.nextNanos());
    }

    /**
     * Returns when the bus is next worth running for someone who takes bytes in bursts: at the end of a frame, at a
     * pause, or after so many bytes. {@link Long#MAX_VALUE} if the bus is quiet.
     */
    @Override
    public long burstEndNanos(int maxBytes) {
        return Math.min(commandPair.burstEndNanos(maxBytes), telemetryPair.burstEndNanos(maxBytes));
    }

    /**
     * Injects a fault, which lasts until healed.
     *
     * @throws IllegalArgumentException if the arguments do not fit the fault; nothing has changed then
     */
    @Override
    public void inject(BusFault fault, String... arguments) {
        conditions.inject(name, fault, arguments);
        if (conditions.unplugged) {
            hosts.forEach(HostAdapter::dropUnread);
        }
    }

    @Override
    public void heal(BusFault fault) {
        conditions.heal(fault);
    }

    /** Returns how often a host has sent after another. */
    public int hostChanges() {
        return commandPair.hostChanges();
    }

    /** Returns how many transmissions have run into another. */
    public int collisions() {
        return commandPair.collisions() + telemetryPair.collisions();
    }

    @Override
    public String name() {
        return name;
    }

    public int baud() {
        return baud;
    }

    /** Returns the time that one byte takes. */
    @Override
    public long byteNanos() {
        return commandPair.byteNanos();
    }

    boolean unplugged() {
        return conditions.unplugged;
    }
}
