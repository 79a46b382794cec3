package spindle.app.internal.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import spindle.app.internal.config.ConsoleConfig;
import spindle.app.internal.platform.Terminal;
import spindle.board.SerialLink;
import spindle.board.SerialPortLink;
import spindle.link.internal.BrokerConnection;
import spindle.link.internal.SignedCommand;

/** The console's lines, to and from the standard streams or a serial port, on a thread that may hang harmlessly. */
final class HostTerminal implements Terminal {
    private interface Wire {
        /** Returns how many bytes have come, after a short wait for some. */
        int read(byte[] into) throws IOException, InterruptedException;

        void write(String text) throws IOException;

        default void echo(String text) throws IOException {}
    }

    private static final long POLL_MILLIS = 100;
    private static final long BLOCKED_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final Wire wire;
    private final BlockingQueue<String> typed = new ArrayBlockingQueue<>(16);
    private final BlockingQueue<String> shown = new ArrayBlockingQueue<>(256);
    private final ByteBuffer line = ByteBuffer.allocate(SignedCommand.MAX_BYTES + 1);

    private volatile long progressNanos = System.nanoTime();

    private HostTerminal(Wire wire) {
        this.wire = wire;
    }

    static Optional<Terminal> open(ConsoleConfig config) {
        if (config.port().equals(ConsoleConfig.NONE)) {
            return Optional.empty();
        }
        HostTerminal terminal = new HostTerminal(
                config.port().equals(ConsoleConfig.STDIN)
                        ? new Standard()
                        : new Serial(new SerialPortLink(config.port(), config.baud())));
        BrokerConnection.daemon("console", terminal::serve).start();
        return Optional.of(terminal);
    }

    @Override
    public Optional<String> poll() {
        return Optional.ofNullable(typed.poll());
    }

    @Override
    public void print(String text) {
        shown.offer(text);
    }

    @Override
    public boolean blocked() {
        return System.nanoTime() - progressNanos > BLOCKED_NANOS;
    }

    private void serve() {
        byte[] bytes = new byte[256];
        try {
            while (true) {
                progressNanos = System.nanoTime();
                try {
                    int count = typed.remainingCapacity() == 0 ? rest() : wire.read(bytes);
                    for (int i = 0; i < count; i++) {
                        take(bytes[i]);
                    }
                    show();
                } catch (IOException portIsAway) {
                    Thread.sleep(10 * POLL_MILLIS);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void show() throws IOException {
        for (String text = shown.poll(); text != null; text = shown.poll()) {
            wire.write(text);
            progressNanos = System.nanoTime();
        }
    }

    // A line that fills the buffer is passed on one byte too long, and so refused whole.
    private void take(byte key) throws IOException, InterruptedException {
        if (key == '\n' || key == '\r') {
            String text = new String(line.array(), 0, line.position(), UTF_8).replace("\uFEFF", "");
            line.clear();
            if (!text.isBlank()) {
                wire.echo("\r\n");
                typed.put(text);
            }
        } else if (line.hasRemaining() && (key == '\b' || key == 0x7F)) {
            wire.echo(line.position() > 0 ? "\b \b" : "");
            line.position(Math.max(0, line.position() - 1));
        } else if (line.hasRemaining()) {
            line.put(key);
            wire.echo(key >= ' ' ? Character.toString(key) : "");
        }
    }

    private static int rest() throws InterruptedException {
        Thread.sleep(POLL_MILLIS);
        return 0;
    }

    private static final class Standard implements Wire {
        @Override
        public int read(byte[] into) throws IOException, InterruptedException {
            return System.in.available() > 0 && mayRead() ? Math.max(0, System.in.read(into)) : rest();
        }

        @Override
        public void write(String text) {
            System.out.println(text);
        }

        /** The kernel stops a background job that reads its terminal, which would stop the flight. */
        private static boolean mayRead() throws IOException {
            String stat = Files.readString(Path.of("/proc/self/stat"));
            String[] fields = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1);
            boolean foreground = fields[5].equals("-1") || fields[5].equals(fields[2]);
            return foreground
                    || !Files.readSymbolicLink(Path.of("/proc/self/fd/0")).startsWith("/dev");
        }
    }

    private record Serial(SerialLink link) implements Wire {
        @Override
        public int read(byte[] into) throws IOException {
            return link.read(into, 0, into.length, link.nanos() + TimeUnit.MILLISECONDS.toNanos(POLL_MILLIS));
        }

        @Override
        public void write(String text) throws IOException {
            echo(text.replace("\n", "\r\n") + "\r\n");
        }

        @Override
        public void echo(String text) throws IOException {
            byte[] bytes = text.getBytes(UTF_8);
            if (bytes.length > 0) {
                link.write(bytes, 0, bytes.length);
            }
        }
    }
}
