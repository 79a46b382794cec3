package spindle.emulator.internal;

import java.io.IOException;
import java.util.Objects;
import spindle.board.SerialLink;

/** A host's serial line to an {@link EmulatedBus}. It never waits: it moves its own clock, which starts at 0. */
public final class VirtualLink implements SerialLink {
    private final EmulatedBus bus;
    private final HostAdapter adapter;
    private long clockNanos;

    VirtualLink(EmulatedBus bus, HostAdapter adapter) {
        this.bus = bus;
        this.adapter = adapter;
    }

    @Override
    public String name() {
        return bus.name();
    }

    @Override
    public int baud() {
        return bus.baud();
    }

    @Override
    public long nanos() {
        return clockNanos;
    }

    /** Moves the clock forward to the world's time. An earlier time does nothing. */
    public void catchUp(long nanos) {
        clockNanos = Math.max(clockNanos, nanos);
        bus.runUntil(clockNanos);
    }

    /** Leaves the clock alone, but runs the bus to the last byte, so that a command acts on time even if none reads. */
    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        requirePort(bytes, offset, length);
        adapter.send(bytes, offset, length, clockNanos);
        bus.runUntil(adapter.sentUntilNanos());
    }

    /** Returns what has arrived, or else the next burst of bytes as far as the deadline, as a UART's FIFO would. */
    @Override
    public int read(byte[] into, int offset, int length, long deadlineNanos) throws IOException {
        requirePort(into, offset, length);
        int count = adapter.receive(into, offset, length, clockNanos);
        if (count > 0 || length == 0) {
            return count;
        }
        long limit = deadlineNanos;
        while (count < length) {
            long next = Math.min(adapter.nextArrivalNanos(), bus.nextByteNanos());
            if (next > limit || next == TimedBytes.NEVER) {
                break;
            }
            bus.runUntil(next);
            int arrived = adapter.receive(into, offset + count, length - count, next);
            if (arrived > 0) {
                count += arrived;
                clockNanos = next;
                limit = Math.min(deadlineNanos, next + bus.byteNanos());
            }
        }
        if (count == 0) {
            catchUp(deadlineNanos);
        }
        return count;
    }

    /** Forgets what has come, as a port that was closed does. */
    public void dropUnread() {
        adapter.dropUnread();
    }

    private void requirePort(byte[] bytes, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        if (bus.unplugged()) {
            throw new IOException("the adapter of bus " + name() + " is unplugged; heal that fault to bring it back");
        }
        bus.runUntil(clockNanos);
    }

    /** Does nothing: the link holds no resource, and a program that starts again may go on using it. */
    @Override
    public void close() {}
}
