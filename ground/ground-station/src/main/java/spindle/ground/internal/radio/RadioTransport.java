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
import spindle.link.internal.SignedCommand;
import spindle.link.internal.Topic;
import spindle.link.internal.radio.DownlinkDecoder;
import spindle.link.internal.radio.Frame;
import spindle.link.internal.radio.RadioPackets;
import spindle.link.internal.radio.Traffic;
import spindle.link.internal.radio.Uplink;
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
    private final int bitRate;
    private final int satellite;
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
    public RadioTransport(Modem modem, int bitRate, int satellite, PacketForms forms, Consumer<String> log) {
        this.modem = modem;
        this.bitRate = bitRate;
        this.satellite = satellite;
        this.forms = forms;
        this.log = log;
    }

    /** Returns the time for the longest command to go up, the frame under way to end, and the ack's to come down. */
    public static Duration lag(int bitRate) {
        long bits = (long) Uplink.encode(new byte[SignedCommand.MAX_BYTES]).length * Byte.SIZE + 2L * Frame.BITS;
        return Duration.ofSeconds(bits / bitRate + 1);
    }

    @Override
    public Duration lag() {
        return lag(bitRate);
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
        String why = modem.output().isEmpty() ? "a recording takes no commands" : problem;
        if (why != null || !waiting.offer(Uplink.encode(command))) {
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
        DownlinkDecoder decoder = new DownlinkDecoder(satellite, new FrameListener(listener));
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
                    problem = (e instanceof EOFException ? "hears no more (" : "cannot use the radio (")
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

    /** Keeps half a second of bits with the modem. */
    private void feed(BitOutput output) throws IOException {
        if (!sending.hasRemaining() && !waiting.isEmpty()) {
            sending = ByteBuffer.wrap(waiting.remove());
            if (!open) {
                open = true;
                output.open();
            }
        }
        if (sending.hasRemaining()) {
            byte[] bits = new byte
                    [(int) Math.max(0, Math.min(sending.remaining(), (bitRate / 2 - output.backlog()) / Byte.SIZE))];
            sending.get(bits);
            output.write(bits, !sending.hasRemaining());
        } else if (open && output.backlog() == 0) {
            endTransmission();
        }
    }

    private void endTransmission() {
        sending = ByteBuffer.allocate(0);
        open = false;
        modem.output().ifPresent(BitOutput::close);
    }

    private final class FrameListener implements DownlinkDecoder.Listener {
        private final Listener listener;

        FrameListener(Listener listener) {
            this.listener = listener;
        }

        @Override
        public void frame(Frame frame, int correctedBytes, int lost) {
            if (lost > 0) {
                log.accept("frames lost before number " + frame.count() + ": " + lost);
            }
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
