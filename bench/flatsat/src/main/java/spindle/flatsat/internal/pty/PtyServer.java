package spindle.flatsat.internal.pty;

import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import spindle.emulator.internal.Bus;
import spindle.emulator.internal.EmulatedWheel;
import spindle.emulator.internal.SerialEnd;

/**
 * Serves emulated buses on pseudo-terminals, with the emulator's time following the system's. No byte reaches a host
 * before it would have on real wires. Once the server runs, touch its wheels and buses only through {@link #apply} and
 * {@link #query}.
 */
public final class PtyServer implements AutoCloseable {
    /** One host's place on a bus, and the path at which it appears. */
    public record Endpoint(Bus bus, Path link) {}

    private record Host(Bus bus, SerialEnd adapter, PseudoTerminal terminal, DeviceLink link) {}

    /** Bytes reach a host at the end of each frame, or in bursts of this many as from a UART's FIFO. */
    private static final int BURST_BYTES = 32;
    /** A sleep ends late by about this much, so the last part of a wait for the wires is spent polling. */
    private static final long SPIN_NANOS = 100_000;

    private static final long IDLE_NANOS = 50_000_000;
    /** A host that writes faster than the line is held back beyond this, as by a real port's buffer. */
    private static final int BACKLOG_BYTES = 4096;

    private final Object lock = new Object();
    private final List<EmulatedWheel> wheels;
    private final List<Bus> buses;
    private final List<Host> hosts = new ArrayList<>();
    private final byte[] buffer = new byte[1024];
    private final long originNanos = System.nanoTime();
    private CompletableFuture<?> serving = CompletableFuture.completedFuture(null);
    private volatile boolean closed;

    private PtyServer(List<EmulatedWheel> wheels, List<Endpoint> endpoints) {
        this.wheels = List.copyOf(wheels);
        buses = endpoints.stream().map(Endpoint::bus).distinct().toList();
    }

    /**
     * Starts serving fresh wheels, already attached to their buses. The links exist when this returns.
     *
     * @throws IOException if a terminal or a link cannot be made; nothing is left behind then
     */
    public static PtyServer start(List<EmulatedWheel> wheels, List<Endpoint> endpoints) throws IOException {
        return new PtyServer(wheels, endpoints).open(endpoints);
    }

    /** As {@link #start}, and closes the server when the program ends, be it by SIGTERM or Ctrl-C. */
    public static PtyServer startUntilExit(List<EmulatedWheel> wheels, List<Endpoint> endpoints) throws IOException {
        PtyServer server = new PtyServer(wheels, endpoints);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            try {
                server.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }));
        return server.open(endpoints);
    }

    private synchronized PtyServer open(List<Endpoint> endpoints) throws IOException {
        if (!Platform.isLinux()) {
            throw new IOException("emulated serial ports need Linux, and this is " + System.getProperty("os.name"));
        }
        for (Endpoint endpoint : endpoints) {
            DeviceLink.clearStale(endpoint.link());
        }
        try {
            if (!closed) {
                publish(endpoints);
            }
        } catch (IOException e) {
            close();
            throw e;
        }
        return this;
    }

    private void publish(List<Endpoint> endpoints) throws IOException {
        for (Endpoint endpoint : endpoints) {
            PseudoTerminal terminal = new PseudoTerminal();
            DeviceLink link = new DeviceLink(endpoint.link(), terminal.device());
            hosts.add(new Host(endpoint.bus(), endpoint.bus().addHost(), terminal, link));
        }
        Poller poller = new Poller(2 * hosts.size());
        serving = CompletableFuture.runAsync(() -> serve(poller), task -> {
            Thread thread = new Thread(task, "pty-server");
            thread.setDaemon(true);
            thread.start();
        });
        for (Host host : hosts) {
            host.link().create();
        }
    }

    private void serve(Poller poller) {
        // By default the kernel may end any sleep 50 us late.
        Libc.prctl(Libc.PR_SET_TIMERSLACK, new NativeLong(1));
        boolean input = false;
        while (!closed) {
            long dueNanos;
            synchronized (lock) {
                long now = catchUp();
                for (int i = 0; i < hosts.size(); i++) {
                    exchange(hosts.get(i), poller, 2 * i, input, now);
                }
                dueNanos = nextDueNanos(now);
            }
            input = awaitInput(poller, dueNanos);
        }
    }

    private boolean awaitInput(Poller poller, long dueNanos) {
        long sleep = dueNanos - nanos() - SPIN_NANOS;
        if (sleep > IDLE_NANOS) {
            return poller.await(IDLE_NANOS);
        }
        boolean input = poller.await(Math.max(0, sleep));
        while (!input && nanos() < dueNanos) {
            input = poller.await(0);
        }
        return input;
    }

    private void exchange(Host host, Poller poller, int slot, boolean input, long now) {
        PseudoTerminal terminal = host.terminal();
        SerialEnd adapter = host.adapter();
        if (input && poller.readable(slot)) {
            terminal.countHosts();
        }
        if (input && poller.readable(slot + 1)) {
            adapter.send(buffer, 0, terminal.read(buffer), now);
        }
        while (adapter.nextArrivalNanos() <= now) {
            terminal.write(buffer, adapter.receive(buffer, 0, buffer.length, now));
        }
        long backlogNanos = adapter.sentUntilNanos() - now;
        poller.watch(slot, terminal.eventDescriptor(), true);
        poller.watch(
                slot + 1,
                terminal.dataDescriptor(),
                backlogNanos < BACKLOG_BYTES * host.bus().byteNanos());
    }

    private long nextDueNanos(long now) {
        long due = Long.MAX_VALUE;
        for (Host host : hosts) {
            due = Math.min(due, host.bus().burstEndNanos(BURST_BYTES));
            due = Math.min(due, host.adapter().burstEndNanos(BURST_BYTES));
        }
        return Math.max(due, now);
    }

    private long catchUp() {
        long now = nanos();
        // Twice, because a command on one bus may be answered on another.
        for (int pass = 0; pass < 2; pass++) {
            buses.forEach(bus -> bus.runUntil(now));
        }
        wheels.forEach(wheel -> wheel.advanceTo(now));
        return now;
    }

    private long nanos() {
        return System.nanoTime() - originNanos;
    }

    /** Reads something from the wheels or buses as they are now. Any thread may call this. */
    public <T> T query(Supplier<T> reading) {
        synchronized (lock) {
            catchUp();
            return reading.get();
        }
    }

    /** Does something to the wheels or buses now, such as injecting a fault. Any thread may call this. */
    public void apply(Runnable action) {
        synchronized (lock) {
            catchUp();
            action.run();
        }
    }

    /**
     * Waits until the server is closed.
     *
     * @throws CompletionException if its thread failed
     */
    public void awaitClose() {
        serving.join();
    }

    /** Removes the links and closes the terminals. Closing again does nothing. */
    @Override
    public synchronized void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        try {
            for (Host host : hosts) {
                host.link().remove();
            }
        } finally {
            serving.whenComplete((result, failure) ->
                            hosts.forEach(host -> host.terminal().close()))
                    .join();
        }
    }
}
