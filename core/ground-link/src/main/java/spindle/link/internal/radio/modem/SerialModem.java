package spindle.link.internal.radio.modem;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import spindle.board.SerialLink;
import spindle.link.internal.radio.BitClock;
import spindle.link.internal.radio.BitListener;

/** A modem that sends the bits of the bytes that it is given, and gives those that it hears. Its two ends share a port. */
final class SerialModem {
    private final Supplier<SerialLink> ports;
    private final Set<Object> users = new HashSet<>();
    private @Nullable SerialLink port;

    SerialModem(Supplier<SerialLink> ports) {
        this.ports = ports;
    }

    BitOutput output(Backlog backlog) {
        return new BitOutput() {
            @Override
            public void open() throws IOException {
                backlog.clear();
                write(new byte[0], false);
            }

            @Override
            public void write(byte[] bits, boolean last) throws IOException {
                synchronized (SerialModem.this) {
                    port(this).write(bits, 0, bits.length);
                }
                backlog.add(bits.length);
            }

            @Override
            public long backlog() {
                return backlog.bits();
            }

            @Override
            public void close() {
                release(this);
            }
        };
    }

    /** With more than one sample to a bit, the modem has no clock of its own, and its bytes hold samples of its line. */
    BitInput input(int samplesPerBit) {
        return new BitInput() {
            private final byte[] bytes = new byte[1 << 14];
            private final BitClock clock = new BitClock(samplesPerBit);

            @Override
            public void read(BitListener listener) throws IOException {
                int count;
                synchronized (SerialModem.this) {
                    SerialLink link = port(this);
                    count = link.read(bytes, 0, bytes.length, link.nanos());
                }
                BitListener line = samplesPerBit == 1 ? listener : sample -> clock.take(sample, listener);
                line.bytes(bytes, count);
            }

            @Override
            public void close() {
                release(this);
            }
        };
    }

    private SerialLink port(Object user) {
        users.add(user);
        if (port == null) {
            port = ports.get();
        }
        return port;
    }

    private synchronized void release(Object user) {
        users.remove(user);
        SerialLink open = port;
        if (users.isEmpty() && open != null) {
            port = null;
            try {
                open.close();
            } catch (IOException e) {
                // The port is given up either way.
            }
        }
    }
}
