package spindle.wheel.internal.flight;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import spindle.board.SerialLink;
import spindle.board.internal.Worker;
import spindle.wheel.internal.nsp.NspMaster;
import spindle.wheel.internal.nsp.SerialTransport;

/** One bus in flight: hands a cycle of visits to its worker, and takes the results back. */
public final class FlightBus {
    private final BusSettings settings;
    private final Worker worker;
    private final NspMaster master;
    private final Runnable cycle = this::runCycle;
    private final List<FlightWheel> visiting = new ArrayList<>();
    private boolean out;
    private long launchNanos;
    private @Nullable IOException failure;
    private boolean portFailed;
    private long cycles;
    private long skipped;
    private long timeouts;
    private long badFrames;

    public FlightBus(BusSettings settings, SerialLink link, Worker worker) {
        this.settings = settings;
        this.worker = worker;
        this.master = new NspMaster(
                new SerialTransport(link),
                settings.hostAddress(),
                settings.replyMargin().toNanos());
    }

    public BusSettings settings() {
        return settings;
    }

    public long cycles() {
        return cycles;
    }

    /** Returns the number of cycles left out because the one before had not ended. */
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

    void launch(List<FlightWheel> wheels, long nowNanos) {
        if (out) {
            skipped++;
            return;
        }
        for (int i = 0; i < wheels.size(); i++) {
            if (wheels.get(i).isOn(this)) {
                wheels.get(i).prepare(nowNanos);
                visiting.add(wheels.get(i));
            }
        }
        if (!visiting.isEmpty()) {
            out = true;
            launchNanos = nowNanos;
            worker.start(cycle);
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
        if (failure != null && !portFailed) {
            listener.portFailed(settings.name(), String.valueOf(failure.getMessage()));
        } else if (failure == null && portFailed) {
            listener.portRecovered(settings.name());
        }
        portFailed = failure != null;
        for (int i = 0; i < visiting.size(); i++) {
            visiting.get(i).absorb(launchNanos);
        }
        visiting.clear();
    }

    private void runCycle() {
        failure = null;
        try {
            for (int i = 0; i < visiting.size(); i++) {
                visiting.get(i).visit.run(master);
            }
        } catch (IOException e) {
            failure = e;
        }
    }
}
