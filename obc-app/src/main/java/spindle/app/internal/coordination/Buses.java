package spindle.app.internal.coordination;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import spindle.wheel.internal.flight.BusMonitor;
import spindle.wheel.internal.flight.FlightBus;

/** The wheel buses as the second way of telling who drives, which works when the coordination link does not. */
final class Buses {
    private static final long CALL_NANOS = 250_000_000;
    private static final int PROBES = 3;

    private final int node;
    private final BooleanSupplier mayDrive;
    private final List<BusMonitor> all = new ArrayList<>();
    private List<BusMonitor> inUse = List.of();
    private long[] dueNanos = {};
    private int probes;
    private long probeNanos;

    Buses(int node, BooleanSupplier mayDrive) {
        this.node = node;
        this.mayDrive = mayDrive;
    }

    void use(List<FlightBus> buses) {
        inUse = buses.stream().map(FlightBus::watch).toList();
        inUse.forEach(watch -> watch.share(node, mayDrive));
        all.addAll(inUse);
        dueNanos = new long[inUse.size()];
    }

    /** Returns whether another computer has been heard since the last asking. */
    boolean heard() {
        boolean any = false;
        for (int i = 0; i < all.size(); i++) {
            any |= all.get(i).heard();
        }
        return any;
    }

    Optional<BusMonitor.Call> caller() {
        BusMonitor.Call last = null;
        for (int i = 0; i < all.size(); i++) {
            BusMonitor.Call call = all.get(i).caller();
            last = call == null ? last : call;
        }
        return Optional.ofNullable(last);
    }

    void listen() {
        inUse.forEach(BusMonitor::listen);
    }

    void beginProbing(long nowNanos) {
        probes = 0;
        probeNanos = nowNanos;
    }

    /**
     * Listens, calls a few times and listens again, and returns whether that is over. Each node has its own pace, so
     * two that begin together do not stay in step, and hear each other.
     */
    boolean probe(long epoch, long nowNanos) {
        // A port that hangs cannot be driven either, and must not keep control from being taken.
        boolean busy = !inUse.stream().allMatch(BusMonitor::idle) && nowNanos - probeNanos < CALL_NANOS;
        if (busy || nowNanos - probeNanos < 0) {
            return false;
        }
        if (probes > PROBES + 1) {
            Arrays.fill(dueNanos, nowNanos + CALL_NANOS / 2);
            return true;
        }
        if (probes == 0 || probes > PROBES) {
            listen();
            probeNanos = nowNanos;
        } else {
            inUse.forEach(watch -> watch.call(epoch));
            probeNanos = nowNanos + (20 + 20L * node) * 1_000_000;
        }
        probes++;
        return false;
    }

    /** Calls now and then, so that a bus is never quiet while this computer is in control, even with the wheels off. */
    void keepCalling(long epoch, long nowNanos) {
        for (int i = 0; i < inUse.size(); i++) {
            if (nowNanos - dueNanos[i] >= 0 && inUse.get(i).call(epoch)) {
                dueNanos[i] = nowNanos + CALL_NANOS;
            }
        }
    }
}
