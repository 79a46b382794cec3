package spindle.app.internal.radio;

import java.util.Optional;
import java.util.function.Supplier;
import spindle.app.internal.config.RadioConfig;
import spindle.link.internal.radio.Frame;
import spindle.link.internal.radio.Transmitter;
import spindle.link.internal.radio.modem.BitOutput;
import spindle.scheduler.TaskContext;
import spindle.scheduler.Timer;
import spindle.telemetry.internal.Stamp;

/** Runs transmissions: opens the modem, keys, keeps bits ahead of the antenna, and unkeys when the last has left. */
final class Sender implements FrameSender {
    private static final long SECOND = 1_000_000_000;
    private static final long POLL_NANOS = 5_000_000;
    private static final long FEED_NANOS = 100_000_000;
    private static final long PATIENCE_NANOS = 3 * SECOND;
    private static final long LONGEST_PAUSE_NANOS = 60 * SECOND;

    private enum Phase {
        OFF,
        OPENING,
        KEYING,
        SENDING,
        /** The key is off, and the modem has yet to be given up. */
        ENDING
    }

    private final TaskContext task;
    private final Transmitter transmitter;
    private final BitOutput output;
    private final Part part;
    private final KeyLine key;
    private final int bitRate;
    private final Supplier<Stamp> stamp;
    private final Timer timer;
    private Phase phase = Phase.OFF;
    private Optional<String> problem = Optional.empty();
    private long dueNanos;
    private long fedNanos;
    private long progressNanos;
    private long pauseNanos;
    private long handedBits;
    private long leftBits;
    private boolean feeding;
    private long gaps;

    /* The worker's results. */
    private long backlog;
    private boolean ranDry;

    Sender(
            TaskContext task,
            Transmitter transmitter,
            BitOutput output,
            Part part,
            KeyLine key,
            int bitRate,
            Supplier<Stamp> stamp) {
        this.task = task;
        this.transmitter = transmitter;
        this.output = output;
        this.part = part;
        this.key = key;
        this.bitRate = bitRate;
        this.stamp = stamp;
        timer = task.timer();
        dueNanos = task.nanos();
    }

    @Override
    public void enter(Frame.Mode mode) {
        transmitter.enter(mode);
    }

    @Override
    public boolean keyed() {
        return key.mayBeOn();
    }

    @Override
    public long frames() {
        return transmitter.frames();
    }

    @Override
    public void offForGood() {
        key.offForGood();
    }

    @Override
    public Optional<String> problem() {
        return problem;
    }

    long gaps() {
        return gaps;
    }

    @Override
    public void step(boolean permitted) {
        long now = task.nanos();
        boolean underWay = phase != Phase.OFF && phase != Phase.ENDING;
        if (underWay && !permitted) {
            end();
        } else if (underWay && now - progressNanos > PATIENCE_NANOS) {
            String why = phase == Phase.KEYING
                    ? "the transmitter's key line does not reach the level that was set"
                    : "the modem sends nothing";
            part.announce(why);
            fail(why);
        }
        Phase before = phase;
        if (part.idle()) {
            advance(permitted, now);
        }
        boolean keying = key.step(phase == Phase.KEYING || phase == Phase.SENDING, now);
        if (keying || !part.idle() || phase != before || feeding || (phase == Phase.KEYING && key.on())) {
            timer.start(POLL_NANOS);
        } else if (phase == Phase.SENDING) {
            timer.start(dueNanos - now);
        }
    }

    private void advance(boolean permitted, long now) {
        Optional<String> failure = part.failure();
        if (failure.isPresent() && phase != Phase.OFF && phase != Phase.ENDING) {
            fail(failure.get());
        }
        switch (phase) {
            case OFF -> {
                if (permitted && now - dueNanos >= 0 && transmitter.due()) {
                    part.start(output::open);
                    become(Phase.OPENING);
                }
            }
            case OPENING -> become(Phase.KEYING);
            case KEYING -> {
                if (key.on()) {
                    handedBits = 0;
                    leftBits = 0;
                    backlog = 0;
                    become(Phase.SENDING);
                    feed(now);
                }
            }
            case SENDING -> {
                if (feeding) {
                    follow(now);
                } else if (now - dueNanos >= 0) {
                    feed(now);
                }
            }
            case ENDING -> {
                part.start(output::close);
                become(Phase.OFF);
            }
        }
    }

    private void feed(long now) {
        long since = Math.min(PATIENCE_NANOS, now - fedNanos) * bitRate / SECOND;
        long room = RadioConfig.AHEAD.toNanos() * bitRate / SECOND - Math.max(0, backlog - since);
        fedNanos = now;
        byte[] bits = transmitter.next((int) Math.max(0, room / Byte.SIZE), stamp.get());
        boolean first = handedBits == 0;
        boolean last = transmitter.drained();
        handedBits += (long) bits.length * Byte.SIZE;
        feeding = true;
        part.start(() -> {
            ranDry = bits.length > 0 && !first && output.backlog() == 0;
            if (bits.length > 0) {
                output.write(bits, last);
            }
            backlog = output.backlog();
        });
        if (part.idle()) {
            advance(true, now);
        }
    }

    private void follow(long now) {
        feeding = false;
        gaps += ranDry ? 1 : 0;
        if (handedBits - backlog > leftBits) {
            leftBits = handedBits - backlog;
            progressNanos = now;
            problem = Optional.empty();
        }
        long frames = transmitter.frames();
        if (transmitter.follow(backlog)) {
            end();
        }
        if (transmitter.frames() > frames) {
            pauseNanos = 0;
            part.works();
        }
        long toEnd = transmitter.drained() ? backlog * SECOND / bitRate + 1 : FEED_NANOS;
        dueNanos = now + Math.min(FEED_NANOS, toEnd);
    }

    private void fail(String why) {
        end();
        problem = Optional.of(why);
        pauseNanos = Math.min(LONGEST_PAUSE_NANOS, Math.max(SECOND, 2 * pauseNanos));
        dueNanos = task.nanos() + pauseNanos;
    }

    private void end() {
        transmitter.stop();
        feeding = false;
        become(Phase.ENDING);
    }

    private void become(Phase next) {
        phase = next;
        progressNanos = task.nanos();
    }
}
