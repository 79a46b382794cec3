package spindle.wheel.internal.flight;

import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;
import spindle.board.internal.Worker;
import spindle.wheel.internal.nsp.NspMaster;
import spindle.wheel.internal.nsp.Transport;

/** One bus in flight: hands a cycle to its worker, takes the results back, and judges the link. */
public final class FlightBus {
    private static final long SILENT_NANOS = 500_000_000;
    private static final long LAST_HOLD_NANOS = 500_000_000;

    private final BusSettings settings;
    private final BusWorker worker;
    private final BusMonitor watch;
    private final NspMaster master;
    private final Cycle cycle;
    private boolean out;
    private long launchNanos;
    private long tick;
    private boolean portFailed;
    private boolean silent;
    private boolean quiet;
    private long quietSinceNanos;
    private boolean answered;
    private long cycles;
    private long skipped;
    private long timeouts;
    private long badFrames;

    public FlightBus(BusSettings settings, CycleSettings cycles, Transport transport, Worker worker) {
        this.settings = settings;
        this.worker = new BusWorker(worker);
        long margin = settings.replyMargin().toNanos();
        watch = new BusMonitor(settings, transport, this.worker);
        master = new NspMaster(watch, settings.hostAddress(), margin);
        cycle = new Cycle(master, margin, cycles.period().toNanos());
    }

    public BusSettings settings() {
        return settings;
    }

    public BusMonitor watch() {
        return watch;
    }

    public long cycles() {
        return cycles;
    }

    /** Returns the number of cycles left out because the one before took all their time. */
    public long skipped() {
        return skipped;
    }

    public long timeouts() {
        return timeouts;
    }

    /** Returns the number of frames that were damaged, or answered no waiting command. */
    public long badFrames() {
        return badFrames;
    }

    /** Returns whether the link itself is suspected: its port has failed, or all the wheels on it are silent. */
    public boolean suspected() {
        return silent || portFailed;
    }

    boolean portFailed() {
        return portFailed;
    }

    /** Returns whether any wheel answered in the cycle last collected. */
    boolean answered() {
        return answered;
    }

    boolean busy() {
        return out;
    }

    void add(FlightWheel wheel) {
        cycle.wheels.add(wheel);
    }

    /** Returns whether the bus is still busy with the cycle of an earlier tick. */
    boolean behind(long currentTick) {
        return out && tick < currentTick;
    }

    /** Returns whether a cycle waits for the worker, which the watch has. */
    boolean heldUp() {
        return !out && !cycle.wheels.isEmpty();
    }

    void countSkip() {
        skipped++;
    }

    void launch(long currentTick, long nowNanos, long lateNanos) {
        if (heldUp() && worker.idle()) {
            tick = currentTick;
            launchNanos = nowNanos;
            cycle.lateNanos = lateNanos;
            out = worker.tryStart(cycle);
        }
    }

    /** Tries once to make the wheels hold their speeds, unless the worker is busy. It does not block. */
    void hold(List<FlightWheel> wheels) {
        if (anyToHold(wheels)) {
            worker.tryStart(() -> sendHolds(wheels, false));
        }
    }

    /** Makes the wheels hold their speeds, and ends all other use of the bus. It blocks. */
    void holdForGood(List<FlightWheel> wheels) {
        worker.closeWith(() -> sendHolds(wheels, true));
    }

    private boolean anyToHold(List<FlightWheel> wheels) {
        return wheels.stream().anyMatch(this::toHold);
    }

    private boolean toHold(FlightWheel wheel) {
        return wheel.speedHold.needed() && wheel.contact.search.addressOn(this).isPresent();
    }

    private void sendHolds(List<FlightWheel> wheels, boolean last) {
        try {
            if (last && anyToHold(wheels)) {
                watch.listenForSuccessor();
            }
            watch.holding(true);
            master.margin(settings.replyMargin().toNanos());
            long end = watch.nanos() + (last ? LAST_HOLD_NANOS : 0);
            do {
                for (FlightWheel wheel : wheels) {
                    OptionalInt address = wheel.contact.search.addressOn(this);
                    if (wheel.speedHold.needed() && address.isPresent()) {
                        wheel.speedHold.run(master, address.getAsInt());
                    }
                }
            } while (watch.nanos() - end < 0 && anyToHold(wheels));
        } catch (IOException portIsAwayOrAnothers) {
            // The next program to join the wheels makes them hold.
        } finally {
            watch.holding(false);
        }
    }

    void collect(WheelListener listener) {
        if (!out || !worker.idle()) {
            return;
        }
        out = false;
        cycles++;
        timeouts = master.timeouts();
        badFrames = master.strays() + master.transport().damaged();
        judge(listener);
        for (int i = 0; i < cycle.wheels.size(); i++) {
            cycle.wheels.get(i).absorb(launchNanos);
        }
        cycle.wheels.clear();
    }

    private void judge(WheelListener listener) {
        boolean sought = false;
        answered = false;
        for (int i = 0; i < cycle.wheels.size(); i++) {
            FlightWheel wheel = cycle.wheels.get(i);
            answered |= wheel.transaction.outcome != NspMaster.Outcome.SILENT;
            sought |= wheel.contact.shouldAnswerOn(this, launchNanos);
        }
        IOException failure = cycle.failure;
        if (failure != null && !portFailed) {
            listener.news(WheelEvent.PORT_FAILED, settings.name(), String.valueOf(failure.getMessage()));
        } else if (failure == null && (portFailed || (silent && answered))) {
            listener.news(WheelEvent.BUS_RECOVERED, settings.name(), answered ? "a wheel answers" : "its port works");
        }
        portFailed = failure != null;
        if (answered) {
            silent = false;
            quiet = false;
        } else if (sought && !quiet) {
            quiet = true;
            quietSinceNanos = launchNanos;
        } else if (sought && !silent && !portFailed && launchNanos - quietSinceNanos >= SILENT_NANOS) {
            silent = true;
            listener.news(
                    WheelEvent.BUS_SILENT,
                    settings.name(),
                    "no wheel answers on " + settings.port()
                            + ", so the link or the supply is suspected, and no wheel is power-cycled");
        }
    }
}
