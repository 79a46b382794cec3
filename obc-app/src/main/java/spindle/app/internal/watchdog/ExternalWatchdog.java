package spindle.app.internal.watchdog;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import spindle.board.OutputPin;
import spindle.board.internal.Worker;

/** The external watchdog's input, which changes level at each kick. */
public final class ExternalWatchdog {
    private final Optional<OutputPin> pin;
    private final Worker worker;
    private final Runnable toggle = this::toggle;
    private final AtomicLong failures = new AtomicLong();
    private boolean level;

    public ExternalWatchdog(Optional<OutputPin> pin, Worker worker) {
        this.pin = pin;
        this.worker = worker;
    }

    public void pulse() {
        if (fitted() && worker.idle()) {
            worker.start(toggle);
        }
    }

    boolean fitted() {
        return pin.isPresent();
    }

    long failures() {
        return failures.get();
    }

    private void toggle() {
        try {
            level = !level;
            pin.orElseThrow().set(level);
        } catch (IOException e) {
            failures.incrementAndGet();
        }
    }
}
