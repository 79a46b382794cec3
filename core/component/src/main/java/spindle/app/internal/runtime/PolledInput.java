package spindle.app.internal.runtime;

import java.util.Optional;
import spindle.app.Device;
import spindle.app.InputLine;
import spindle.board.InputPin;
import spindle.scheduler.MonotonicClock;

/** An input that a worker reads in each period. */
final class PolledInput implements InputLine {
    private static final long STALE_NANOS = 500_000_000;

    private final Device<InputPin> device;
    private final MonotonicClock clock;
    private Optional<Boolean> level = Optional.empty();
    private long readNanos;

    PolledInput(Device<InputPin> device, MonotonicClock clock) {
        this.device = device;
        this.clock = clock;
    }

    @Override
    public Optional<Boolean> asserted() {
        return clock.nanos() - readNanos <= STALE_NANOS ? level : Optional.empty();
    }

    void step() {
        if (device.idle()) {
            device.submit(InputPin::get, result -> {
                level = result.ok() ? Optional.of(result.value()) : Optional.empty();
                readNanos = clock.nanos();
            });
        }
    }
}
