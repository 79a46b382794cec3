package spindle.app.internal.radio;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import spindle.app.internal.config.KissConfig;
import spindle.link.internal.radio.Ax25Transmitter;
import spindle.link.internal.radio.Frame;
import spindle.link.internal.radio.ax25.Kiss;
import spindle.link.internal.radio.ax25.UiFrame;
import spindle.link.internal.radio.modem.BitOutput;
import spindle.scheduler.TaskContext;
import spindle.scheduler.Timer;
import spindle.telemetry.internal.Stamp;

/**
 * Gives a TNC one burst of frames at a time, and the next only when that has had its time on the air. The backlog so
 * stays on this side of the port, where an answer can pass it and an inhibit can stop it.
 */
final class KissSender implements FrameSender {
    private static final long RETRY_NANOS = 1_000_000_000;
    private static final long PATIENCE_NANOS = 5_000_000_000L;
    private static final long POLL_NANOS = 5_000_000;

    private enum Phase {
        IDLE,
        /** The worker opens the port, and writes the burst if there is one. */
        WRITING,
        ON_AIR
    }

    private final TaskContext task;
    private final Ax25Transmitter transmitter;
    private final BitOutput output;
    private final Part part;
    private final KissConfig config;
    private final Supplier<Stamp> stamp;
    private final Timer timer;
    private Phase phase = Phase.IDLE;
    private Optional<String> problem = Optional.empty();
    private List<UiFrame> burst = List.of();
    private long dueNanos;
    private volatile boolean allowed;
    private volatile boolean ended;

    /* The worker's result. */
    private boolean written;

    KissSender(
            TaskContext task,
            Ax25Transmitter transmitter,
            BitOutput output,
            Part part,
            KissConfig config,
            Supplier<Stamp> stamp) {
        this.task = task;
        this.transmitter = transmitter;
        this.output = output;
        this.part = part;
        this.config = config;
        this.stamp = stamp;
        timer = task.timer();
        dueNanos = task.nanos();
    }

    @Override
    public void enter(Frame.Mode mode) {
        transmitter.enter(mode);
    }

    @Override
    public void step(boolean permitted) {
        long now = task.nanos();
        allowed = permitted;
        if (phase == Phase.ON_AIR && now - dueNanos >= 0) {
            transmitter.left();
            become(Phase.IDLE, config.listen().toNanos());
        }
        if (phase == Phase.IDLE && now - dueNanos >= 0) {
            begin(permitted);
        }
        if (phase == Phase.WRITING && part.idle()) {
            collect();
        } else if (phase == Phase.WRITING && now - dueNanos >= 0) {
            problem = Optional.of("the TNC accepts no data");
            problem.ifPresent(part::announce);
        } else if (phase == Phase.WRITING) {
            timer.start(POLL_NANOS);
        }
    }

    @Override
    public Optional<String> problem() {
        return problem;
    }

    @Override
    public boolean keyed() {
        return phase != Phase.IDLE && !burst.isEmpty();
    }

    @Override
    public long frames() {
        return transmitter.frames();
    }

    @Override
    public void offForGood() {
        ended = true;
    }

    /* After a failure the port is only opened, since the downlink offers nothing until the problem is over. */
    private void begin(boolean permitted) {
        burst = permitted && !ended && problem.isEmpty() ? transmitter.next(stamp.get()) : List.of();
        if (burst.isEmpty() && problem.isEmpty()) {
            return;
        }
        byte[] bytes = Kiss.encode(burst);
        become(Phase.WRITING, PATIENCE_NANOS);
        written = false;
        part.start(() -> {
            output.open();
            // Opening can take seconds, in which the permit may have gone.
            if (bytes.length > 0 && allowed && !ended) {
                output.write(bytes, true);
                written = true;
            }
        });
    }

    private void collect() {
        problem = part.failure();
        if (written) {
            part.works();
            become(Phase.ON_AIR, config.ax25().airTime(burst).toNanos());
            return;
        }
        if (!burst.isEmpty()) {
            transmitter.abandon();
        }
        become(Phase.IDLE, problem.isPresent() ? RETRY_NANOS : 0);
    }

    private void become(Phase next, long forNanos) {
        phase = next;
        dueNanos = task.nanos() + forNanos;
        if (forNanos > 0) {
            timer.start(forNanos);
        }
    }
}
