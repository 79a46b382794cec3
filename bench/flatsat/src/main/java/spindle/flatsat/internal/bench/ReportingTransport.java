package spindle.flatsat.internal.bench;

import java.io.IOException;
import spindle.wheel.internal.nsp.NspMessage;
import spindle.wheel.internal.nsp.Transport;

/** Tells the bench of each command to a wheel. A computer's call to the others is addressed to itself, and is none. */
record ReportingTransport(Transport link, Bench bench) implements Transport {
    @Override
    public String name() {
        return link.name();
    }

    @Override
    public long nanos() {
        return link.nanos();
    }

    @Override
    public long transferNanos(int dataLength) {
        return link.transferNanos(dataLength);
    }

    @Override
    public void send(NspMessage message) throws IOException {
        if (message.destination() != message.source()) {
            bench.driven("the wheel bus");
        }
        link.send(message);
    }

    @Override
    public boolean receive(NspMessage into, long deadlineNanos) throws IOException {
        return link.receive(into, deadlineNanos);
    }

    @Override
    public long damaged() {
        return link.damaged();
    }

    @Override
    public long overheard() {
        return link.overheard();
    }
}
