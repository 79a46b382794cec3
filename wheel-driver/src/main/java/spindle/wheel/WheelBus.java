package spindle.wheel;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.SortedMap;
import spindle.board.CanLink;
import spindle.board.SerialLink;
import spindle.board.SerialPortLink;
import spindle.wheel.internal.can.CanTransport;
import spindle.wheel.internal.icd.Rules;
import spindle.wheel.internal.nsp.NspMaster;
import spindle.wheel.internal.nsp.SerialTransport;
import spindle.wheel.internal.nsp.Transport;
import spindle.wheel.internal.ops.NspWheel;
import spindle.wheel.internal.ops.Scan;

/** One RS485 bus, two-wire or four-wire, or one CAN bus, with this computer as its master. */
public final class WheelBus implements Closeable {
    private final Closeable link;
    private final NspMaster master;

    /** Takes over a link, as host 0x11, allowing each reply 100 ms beyond its time on the wire. */
    public WheelBus(SerialLink link) {
        this(link, NspMaster.HOST_ADDRESS, Duration.ofMillis(100));
    }

    /** Takes over a link. The margin is added to the time that a command needs on the wire and in the wheel. */
    public WheelBus(SerialLink link, int hostAddress, Duration margin) {
        this(link, new SerialTransport(link), hostAddress, margin);
    }

    /** Takes over a CAN link to RW3s, as host 0x11 with a margin of 100 ms. */
    public WheelBus(CanLink link) {
        this(link, NspMaster.HOST_ADDRESS, Duration.ofMillis(100));
    }

    /** Takes over a CAN link to RW3s. The margin also holds for each acknowledgement. */
    public WheelBus(CanLink link, int hostAddress, Duration margin) {
        this(link, new CanTransport(link, margin.toNanos()), hostAddress, margin);
    }

    private WheelBus(Closeable link, Transport transport, int hostAddress, Duration margin) {
        Rules.checkAddress(hostAddress);
        if (margin.isNegative()) {
            throw new IllegalArgumentException("the margin must not be negative");
        }
        this.link = link;
        master = new NspMaster(transport, hostAddress, margin.toNanos());
    }

    /** Names a serial port at 115200 baud. It is opened at first use, and again after it has been unplugged. */
    public static WheelBus open(String port) {
        return new WheelBus(new SerialPortLink(port, 115_200));
    }

    /** Names a wheel, and sends nothing. */
    public Wheel wheel(WheelModel model, int address) {
        return new NspWheel(master, model, address);
    }

    /** Tries the default addresses of both families, or on CAN the RW3's, and returns the PING text of each that answers. */
    public SortedMap<Integer, String> scan() throws IOException {
        return Scan.of(master, link instanceof CanLink ? List.of(3, 4, 5, 6) : Scan.defaults());
    }

    @Override
    public void close() throws IOException {
        link.close();
    }
}
