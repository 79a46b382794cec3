package spindle.ground.internal.radio;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spindle.ground.internal.command.Messages;
import spindle.ground.internal.command.Transport;
import spindle.link.internal.BrokerConnection;
import spindle.link.internal.Topic;
import spindle.link.internal.radio.BitListener;
import spindle.link.internal.radio.RadioPackets;
import spindle.link.internal.radio.SegmentReader;
import spindle.link.internal.radio.Traffic;
import spindle.link.internal.radio.modem.BitInput;
import spindle.link.internal.radio.modem.BitOutput;
import spindle.link.internal.radio.modem.Modem;

/** Hears frames and sends commands through a modem, on a daemon thread that opens it again whenever it fails. */
public final class RadioTransport implements Transport {
    private static final long POLL_MILLIS = 20;
    private static final long RETRY_MILLIS = 500;
    private static final int MOST_WAITING = 64;
    private static final int MOST_NOTES = 32;

    private final Modem modem;
    private final Framing framing;
    private final PacketForms forms;
    private final Consumer<String> log;
    private final Set<String> noted = new HashSet<>();
    private final BlockingQueue<byte[]> waiting = new ArrayBlockingQueue<>(MOST_WAITING);
    private final CountDownLatch tried = new CountDownLatch(1);
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile @Nullable String problem = "connecting to the radio";
    private volatile @Nullable Thread thread;
    private ByteBuffer sending = ByteBuffer.allocate(0);
    private boolean open;

    /** Touches nothing yet. The log gets a line for each kind of frame or packet that cannot be used. */
    public RadioTransport(Modem modem, Framing framing, PacketForms forms, Consumer<String> log) {
        this.modem = modem;
        this.framing = framing;
        this.forms = forms;
        this.log = log;
    }

    @Override
    public Duration lag() {
        return framing.lag();
    }

    @Override
    public void start(Listener listener) {
        Thread started = BrokerConnection.daemon("ground-radio", () -> run(listener));
        thread = started;
        started.start();
    }

    @Override
    public void awaitFirstAttempt() throws InterruptedException {
        tried.await();
    }

    @Override
    public void send(byte[] command) throws IOException {
        String why = modem.output().isEmpty() ? "commands cannot be sent to a recording" : problem;
        if (why != null || !waiting.offer(framing.encode(command))) {
            throw new IOException(why != null ? why : MOST_WAITING + " commands are waiting for the uplink");
        }
    }

    @Override
    public Optional<String> problem() {
        return Optional.ofNullable(problem);
    }

    @Override
    public void close() {
        closed.countDown();
        Thread running = thread;
        try {
            if (running != null) {
                running.join(2 * RETRY_MILLIS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run(Listener listener) {
        forms.dictionary().ifPresent(json -> listener.heard(Topic.DICTIONARY, json));
        BitListener decoder = framing.decoder(new PacketListener(listener), log);
        BitInput input = modem.input().orElseThrow();
        try {
            do {
                try {
                    input.read(decoder);
                    if (modem.output().isPresent()) {
                        feed(modem.output().get());
                    }
                    problem = null;
                } catch (IOException e) {
                    problem = (e instanceof EOFException ? "the radio's input has ended (" : "cannot use the radio (")
                            + e.getMessage() + ")";
                    // A command must not go up long after its sender has been told that it failed.
                    waiting.clear();
                    endTransmission();
                }
                tried.countDown();
            } while (!closed.await(problem == null ? POLL_MILLIS : RETRY_MILLIS, TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            tried.countDown();
            endTransmission();
            input.close();
        }
    }

    private void feed(BitOutput output) throws IOException {
        if (!sending.hasRemaining() && !waiting.isEmpty()) {
            sending = ByteBuffer.wrap(waiting.remove());
            if (!open) {
                open = true;
                output.open();
            }
        }
        if (sending.hasRemaining()) {
            framing.feed(sending, output);
        } else if (open && output.backlog() == 0) {
            endTransmission();
        }
    }

    private void endTransmission() {
        sending = ByteBuffer.allocate(0);
        open = false;
        modem.output().ifPresent(BitOutput::close);
    }

    private final class PacketListener implements SegmentReader.Listener {
        private final Listener listener;

        PacketListener(Listener listener) {
            this.listener = listener;
        }

        @Override
        public void packet(Traffic traffic, byte[] packet) {
            try {
                Optional<byte[]> json = RadioPackets.json(traffic, packet);
                if (json.isEmpty()) {
                    listener.heard(Topic.PACKET, packet);
                    json = forms.json(traffic, packet);
                }
                json.ifPresent(bytes -> listener.heard(traffic.topic(), bytes));
            } catch (IOException e) {
                ignored(String.valueOf(e.getMessage()));
            }
        }

        @Override
        public void ignored(String why) {
            if (noted.size() < MOST_NOTES && noted.add(why)) {
                log.accept(Messages.printable(why));
            }
        }
    }
}
