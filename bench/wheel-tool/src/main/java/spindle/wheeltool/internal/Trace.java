package spindle.wheeltool.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.HexFormat;
import java.util.Locale;
import spindle.wheel.internal.nsp.NspMessage;
import spindle.wheel.internal.nsp.Slip;
import spindle.wheel.internal.nsp.Transport;

/** Shows each message as it passes, in a form that {@code decode} reads back. */
final class Trace implements Transport {
    private final Transport inner;
    private final PrintWriter err;
    private final long startNanos;

    Trace(Transport inner, PrintWriter err) {
        this.inner = inner;
        this.err = err;
        startNanos = inner.nanos();
    }

    @Override
    public String name() {
        return inner.name();
    }

    @Override
    public long nanos() {
        return inner.nanos();
    }

    @Override
    public long transferNanos(int dataLength) {
        return inner.transferNanos(dataLength);
    }

    @Override
    public long damaged() {
        return inner.damaged();
    }

    @Override
    public void send(NspMessage message) throws IOException {
        show(">", message);
        inner.send(message);
    }

    @Override
    public boolean receive(NspMessage into, long deadlineNanos) throws IOException {
        long before = inner.damaged();
        boolean received = inner.receive(into, deadlineNanos);
        if (inner.damaged() > before) {
            err.println("# damaged frames: " + (inner.damaged() - before));
        }
        if (received) {
            show("<", into);
        }
        return received;
    }

    private void show(String direction, NspMessage message) {
        byte[] frame = new byte[Slip.LONGEST_FRAME];
        String hex = HexFormat.ofDelimiter(" ").formatHex(frame, 0, Slip.encode(message, frame));
        err.printf(
                Locale.ROOT,
                "%s %s  # %.4f s %s%n",
                direction,
                hex,
                (nanos() - startNanos) / 1e9,
                Decoded.command(message));
        err.flush();
    }
}
