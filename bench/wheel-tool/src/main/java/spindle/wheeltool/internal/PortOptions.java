package spindle.wheeltool.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Optional;
import picocli.CommandLine.Option;
import spindle.board.CanLink;
import spindle.board.Direction;
import spindle.board.SerialLink;
import spindle.board.SerialPortLink;
import spindle.wheel.internal.can.CanTransport;
import spindle.wheel.internal.icd.Rules;
import spindle.wheel.internal.nsp.NspMaster;
import spindle.wheel.internal.nsp.SerialTransport;
import spindle.wheel.internal.nsp.Transport;

/** The options that name a port, and the one place where it is opened. */
final class PortOptions {
    /** A transport, and what to close after it. */
    record Port(Transport transport, Closeable link) implements Closeable {
        @Override
        public void close() throws IOException {
            link.close();
        }
    }

    @Option(
            names = "--port",
            required = true,
            paramLabel = "P",
            description = "The port, such as /dev/ttyUSB0, slcan:/dev/ttyACM0 or socketcan:can0.")
    String path = "";

    @Option(names = "--baud", paramLabel = "N", description = "The baud rate; 115200 by default, and 1000000 on CAN.")
    Optional<Integer> baud = Optional.empty();

    @Option(names = "--kernel-direction", description = "Asks the kernel to switch the transceiver with RTS.")
    boolean kernelDirection;

    @Option(names = "--host", paramLabel = "A", description = "This computer's NSP address; 0x11 by default.")
    int host = NspMaster.HOST_ADDRESS;

    @Option(
            names = "--margin-ms",
            paramLabel = "MS",
            description = "How many milliseconds late a reply may be; 100 by default.")
    double marginMillis = 100;

    @Option(names = "--trace", description = "Shows every message on standard error.")
    boolean trace;

    int rate() {
        return baud.orElse(CanLink.isCanPort(path) ? 1_000_000 : 115_200);
    }

    /** Returns the same options for another port. */
    PortOptions at(String otherPath) {
        PortOptions other = new PortOptions();
        other.path = otherPath;
        other.baud = baud;
        other.kernelDirection = kernelDirection;
        other.host = host;
        other.marginMillis = marginMillis;
        return other;
    }

    Port open() {
        if (CanLink.isCanPort(path)) {
            CanLink can = CanLink.open(path, rate());
            return new Port(new CanTransport(can, marginNanos()), can);
        }
        SerialLink link = new SerialPortLink(path, rate(), kernelDirection ? Direction.KERNEL : Direction.ADAPTER);
        return new Port(new SerialTransport(link), link);
    }

    NspMaster master(Port port, PrintWriter err) {
        Rules.checkAddress(host);
        Verb.requireWithin("--margin-ms", marginMillis, 0, 60_000);
        return new NspMaster(trace ? new Trace(port.transport(), err) : port.transport(), host, marginNanos());
    }

    long marginNanos() {
        return (long) (marginMillis * 1e6);
    }
}
