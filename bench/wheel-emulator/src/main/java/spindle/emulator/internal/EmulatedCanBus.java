package spindle.emulator.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import spindle.emulator.internal.CanNode.Frame;

/** A CAN bus in virtual time. The lowest identifier goes first, and every frame has the most stuff bits it could. */
public final class EmulatedCanBus implements Bus {
    /** In the order of SLCAN's commands S0 to S8. */
    static final List<Integer> BIT_RATES =
            List.of(10_000, 20_000, 50_000, 100_000, 125_000, 250_000, 500_000, 800_000, 1_000_000);

    final LineConditions conditions = new LineConditions();
    final int bitRate;
    private final String name;
    private final List<CanNode> nodes = new ArrayList<>();
    private @Nullable VirtualCanLink link;
    private long freeNanos;
    private long nextEndNanos;

    public EmulatedCanBus(String name, int bitRate) {
        if (!BIT_RATES.contains(bitRate)) {
            throw new IllegalArgumentException(
                    "bus " + name + " cannot run at " + bitRate + " bit/s; use one of " + BIT_RATES);
        }
        this.name = name;
        this.bitRate = bitRate;
    }

    /** Wires a wheel built by {@link EmulatedWheel#withCan}. */
    public void attach(EmulatedWheel wheel) {
        nodes.add(wheel.wireCan());
    }

    /** Returns the bus's first host, the same one at each call. */
    public VirtualCanLink link() {
        if (link == null) {
            link = addLink();
        }
        return link;
    }

    /** Adds a host with a clock of its own. */
    public VirtualCanLink addLink() {
        VirtualCanLink added = new VirtualCanLink(this);
        nodes.add(added);
        return added;
    }

    @Override
    public SerialEnd addHost() {
        SlcanAdapter adapter = new SlcanAdapter(this);
        nodes.add(adapter);
        return adapter;
    }

    @Override
    public void runUntil(long nanos) {
        for (CanNode sender = arbitrate(); sender != null && nextEndNanos <= nanos; sender = arbitrate()) {
            freeNanos = nextEndNanos;
            Frame frame = sender.outgoing.remove().at(freeNanos);
            if (!conditions.dead && conditions.disturb(0) == 0) {
                for (CanNode node : nodes) {
                    if (!node.equals(sender) || conditions.echoing) {
                        node.hear(frame);
                    }
                }
            }
        }
    }

    private @Nullable CanNode arbitrate() {
        CanNode winner = null;
        long start = TimedBytes.NEVER;
        int rank = 0;
        nextEndNanos = TimedBytes.NEVER;
        for (CanNode node : nodes) {
            Frame frame = node.outgoing.peek();
            if (frame != null) {
                long ready = Math.max(freeNanos, frame.nanos());
                if (ready < start || (ready == start && frame.rank() < rank)) {
                    winner = node;
                    start = ready;
                    rank = frame.rank();
                    nextEndNanos = start + frameNanos(frame.length(), frame.extended());
                }
            }
        }
        return winner;
    }

    long frameNanos(int length, boolean extended) {
        return ((extended ? 80 : 55) + 10L * length) * 1_000_000_000 / bitRate;
    }

    @Override
    public long burstEndNanos(int maxBytes) {
        arbitrate();
        return nextEndNanos;
    }

    @Override
    public long byteNanos() {
        return 10_000_000_000L / bitRate;
    }

    @Override
    public void inject(BusFault fault, String... arguments) {
        conditions.inject(name, fault, arguments);
    }

    @Override
    public void heal(BusFault fault) {
        conditions.heal(fault);
    }

    @Override
    public String name() {
        return name;
    }
}
