package spindle.flatsat.internal.board;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spindle.board.SerialLink;
import spindle.board.internal.chip.Board;

/** A serial port between the computer and a model. Bytes arrive whole, and a read pays for their time on the line. */
final class SimulatedPort {
    /* As much as Linux's terminal buffer holds. What comes after that is lost. */
    private static final int CAPACITY = 4096;

    private final String name;
    private final Board clock;
    private final ByteBuffer toComputer = ByteBuffer.allocate(CAPACITY);
    private @Nullable Consumer<byte[]> model;

    SimulatedPort(String name, Board clock) {
        this.name = name;
        this.clock = clock;
    }

    /** Returns what sends bytes to the computer. */
    Consumer<byte[]> connect(Consumer<byte[]> received) {
        if (model != null) {
            throw new IllegalArgumentException("another model is on " + name + " already; give each a port of its own");
        }
        model = received;
        return bytes -> toComputer.put(bytes, 0, Math.min(bytes.length, toComputer.remaining()));
    }

    void clear() {
        toComputer.clear();
    }

    SerialLink link(int baud) {
        return new SerialLink() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public int baud() {
                return baud;
            }

            @Override
            public long nanos() {
                return clock.nanos();
            }

            @Override
            public void write(byte[] bytes, int offset, int length) {
                if (model != null) {
                    model.accept(Arrays.copyOfRange(bytes, offset, offset + length));
                }
            }

            @Override
            public int read(byte[] into, int offset, int length, long deadlineNanos) {
                int count = Math.min(length, toComputer.position());
                toComputer.flip().get(into, offset, count).compact();
                long wait = deadlineNanos - clock.nanos();
                // A call takes some time even when it need not wait, so that a loop that polls comes to an end.
                clock.delay(Math.max(1000, count == 0 ? wait : Math.min(wait, 10_000_000_000L * count / baud)));
                return count;
            }

            @Override
            public void close() {}
        };
    }
}
