package spindle.wheeltool.internal.speed;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import spindle.board.internal.InlineWorker;
import spindle.wheel.WheelModel;
import spindle.wheel.internal.flight.BusSettings;
import spindle.wheel.internal.flight.CycleSettings;
import spindle.wheel.internal.flight.FlightBus;
import spindle.wheel.internal.flight.WheelArray;
import spindle.wheel.internal.flight.WheelEvent;
import spindle.wheel.internal.flight.WheelListener;
import spindle.wheel.internal.flight.WheelSettings;
import spindle.wheel.internal.flight.WheelState;
import spindle.wheel.internal.icd.Straps;
import spindle.wheel.internal.nsp.Transport;

/** The flight bus cycle, flat out, on the calling thread. */
public final class WheelCycleRun implements WheelListener {
    /** The allocation is that of all cycles in the second half of the run. */
    public record Result(double hertz, long cycles, long timeouts, long allocatedBytes) {}

    // No cycle has a deadline to keep, so each waits for its replies as long as the bus allows.
    private static final Duration PERIOD = Duration.ofMillis(200);
    private static final long JOIN_NANOS = 6_000_000_000L;
    private static final long STOP_NANOS = 120_000_000_000L;

    private final Transport transport;
    private final FlightBus bus;
    private final WheelArray array;
    private String trouble = "";

    public WheelCycleRun(
            Transport transport,
            BusSettings settings,
            WheelModel model,
            List<Integer> addresses,
            CycleSettings.Kind kind) {
        this.transport = transport;
        CycleSettings cycle = new CycleSettings(PERIOD, kind, CycleSettings.Commanding.SPEED);
        bus = new FlightBus(settings, cycle, transport, new InlineWorker());
        List<WheelSettings> wheels = addresses.stream()
                .map(address -> new WheelSettings(
                        Straps.hex(address),
                        model,
                        List.of(new WheelSettings.Route(settings.name(), address)),
                        WheelSettings.Limits.DEFAULT))
                .toList();
        array = new WheelArray(List.of(bus), wheels, cycle, Map.of(), new InlineWorker(), this, transport.nanos());
    }

    /** Starts the wheels that need it, and ramps every set-point to zero. */
    public void prepare() throws IOException {
        long began = transport.nanos();
        while (true) {
            array.wheels().forEach(wheel -> wheel.seek(0));
            array.launch(transport.nanos());
            if (array.wheels().stream().allMatch(wheel -> wheel.setPointRadPerSec() == 0)) {
                return;
            }
            boolean running = array.wheels().stream().allMatch(wheel -> wheel.state() == WheelState.RUNNING);
            if (!trouble.isEmpty() || transport.nanos() - began > (running ? STOP_NANOS : JOIN_NANOS)) {
                throw new IOException(trouble.isEmpty() ? "the wheels did not all start and come to rest" : trouble);
            }
        }
    }

    public Result measure(double seconds) throws IOException {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        threads.getCurrentThreadAllocatedBytes();
        long timeouts = bus.timeouts();
        long half = Math.round(seconds * 1e9 / 2);
        long began = transport.nanos();
        long cycles = runUntil(began + half);
        long before = threads.getCurrentThreadAllocatedBytes();
        cycles += runUntil(began + 2 * half);
        long allocated = threads.getCurrentThreadAllocatedBytes() - before;
        if (!trouble.isEmpty()) {
            throw new IOException(trouble);
        }
        return new Result(
                cycles * 1e9 / (double) (transport.nanos() - began), cycles, bus.timeouts() - timeouts, allocated);
    }

    @Override
    public void wheelChanged(String wheel, WheelState from, WheelState to, String reason) {
        if (to != WheelState.RUNNING && to != WheelState.STARTING && trouble.isEmpty()) {
            trouble = "wheel " + wheel + " is " + to + ": " + reason;
        }
    }

    @Override
    public void news(WheelEvent news, String subject, String words) {
        if (news == WheelEvent.PORT_FAILED) {
            trouble = words;
        }
    }

    private long runUntil(long endNanos) {
        long cycles = 0;
        while (transport.nanos() - endNanos < 0 && trouble.isEmpty()) {
            array.launch(transport.nanos());
            cycles++;
        }
        return cycles;
    }
}
