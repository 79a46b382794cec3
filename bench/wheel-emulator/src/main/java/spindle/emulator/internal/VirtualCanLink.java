package spindle.emulator.internal;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import spindle.board.CanFrame;
import spindle.board.CanLink;

/** A host on an {@link EmulatedCanBus}. It never waits: it moves its own clock, which starts at 0. */
public final class VirtualCanLink extends CanNode implements CanLink {
    private static final int MAX_UNREAD = 4096;

    private final EmulatedCanBus bus;
    private final ArrayDeque<Frame> unread = new ArrayDeque<>();
    private @Nullable LongSupplier world;
    private long clockNanos;

    VirtualCanLink(EmulatedCanBus bus) {
        this.bus = bus;
    }

    @Override
    void hear(Frame frame) {
        if (!bus.conditions.unplugged && unread.size() < MAX_UNREAD) {
            unread.add(frame.at(frame.nanos() + bus.conditions.latencyNanos));
        }
    }

    @Override
    public String name() {
        return bus.name();
    }

    @Override
    public long frameNanos() {
        return bus.frameNanos(CanFrame.MAX_LENGTH, false);
    }

    @Override
    public long nanos() {
        if (world != null) {
            catchUp(world.getAsLong());
        }
        return clockNanos;
    }

    /** Makes the link catch up by itself, for a user that never waits on it. */
    public VirtualCanLink following(LongSupplier time) {
        world = time;
        return this;
    }

    /** Moves the clock forward to the world's time. An earlier time does nothing. */
    public void catchUp(long nanos) {
        clockNanos = Math.max(clockNanos, nanos);
        bus.runUntil(clockNanos);
    }

    /** Leaves the clock alone, but runs the bus to the frame's end, so that a command acts even if none reads. */
    @Override
    public boolean write(CanFrame frame) throws IOException {
        requirePort();
        long data = 0;
        for (int i = 0; i < frame.length(); i++) {
            data |= (long) frame.u8At(i) << (8 * i);
        }
        outgoing.add(new Frame(clockNanos, frame.id(), frame.extended(), frame.length(), data));
        while (!outgoing.isEmpty()) {
            bus.runUntil(bus.burstEndNanos(1));
        }
        return true;
    }

    @Override
    public boolean read(CanFrame into, long deadlineNanos) throws IOException {
        requirePort();
        long limit = Math.max(clockNanos, deadlineNanos);
        while (unread.isEmpty() && bus.burstEndNanos(1) <= Math.min(limit, TimedBytes.NEVER - 1)) {
            bus.runUntil(bus.burstEndNanos(1));
        }
        if (unread.isEmpty() || unread.getFirst().nanos() > limit) {
            catchUp(limit);
            return false;
        }
        Frame frame = unread.remove();
        clockNanos = Math.max(clockNanos, frame.nanos());
        into.begin(frame.id(), frame.extended());
        for (int i = 0; i < frame.length(); i++) {
            into.u8(frame.u8(i));
        }
        return true;
    }

    private void requirePort() throws IOException {
        if (bus.conditions.unplugged) {
            unread.clear();
            throw new IOException("the adapter of bus " + name() + " is unplugged; heal that fault to bring it back");
        }
    }

    /** Does nothing: the link holds no resource. */
    @Override
    public void close() {}
}
