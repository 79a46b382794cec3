package spindle.redundancy.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** The shared buses as the second way of telling who drives, which works when the coordination link does not. */
final class BusArbiter {
    private static final long CALL_NANOS = 250_000_000;
    private static final int PROBES = 3;

    private final int node;
    private final BooleanSupplier mayDrive;
    private final List<SharedBus> all = new ArrayList<>();
    private List<SharedBus> inUse = List.of();
    private long[] dueNanos = {};
    private int probes;
    private long probeNanos;

    BusArbiter(int node, BooleanSupplier mayDrive) {
        this.node = node;
        this.mayDrive = mayDrive;
    }

    void use(List<SharedBus> buses) {
        inUse = buses;
        inUse.forEach(bus -> bus.share(node, mayDrive));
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

    Optional<SharedBus.Call> caller() {
        SharedBus.Call last = null;
        for (int i = 0; i < all.size(); i++) {
            SharedBus.Call call = all.get(i).caller();
            last = call == null ? last : call;
        }
        return Optional.ofNullable(last);
    }

    void listen() {
        inUse.forEach(SharedBus::listen);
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
        boolean busy = !inUse.stream().allMatch(SharedBus::idle) && nowNanos - probeNanos < CALL_NANOS;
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
            inUse.forEach(bus -> bus.call(epoch));
            probeNanos = nowNanos + (20 + 20L * node) * 1_000_000;
        }
        probes++;
        return false;
    }

    /** Calls now and then, so that a bus is never quiet while this computer is in control. */
    void keepCalling(long epoch, long nowNanos) {
        for (int i = 0; i < inUse.size(); i++) {
            if (nowNanos - dueNanos[i] >= 0 && inUse.get(i).call(epoch)) {
                dueNanos[i] = nowNanos + CALL_NANOS;
            }
        }
    }
}
