package spindle.wheel.internal.flight;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import spindle.board.OutputPin;

/** A wheel's power switch. It is left as it was found until something is wanted of it. */
final class PowerSwitch {
    private enum Position {
        UNKNOWN,
        ON,
        OFF
    }

    private static final long RETRY_NANOS = 1_000_000_000;

    private final OutputPin pin;
    private Position wanted = Position.UNKNOWN;
    private Position actual = Position.UNKNOWN;
    private Position ordered = Position.UNKNOWN;
    private @Nullable IOException failure;
    private boolean failing;
    private long orderNanos;

    PowerSwitch(OutputPin pin) {
        this.pin = pin;
    }

    void want(boolean on) {
        wanted = on ? Position.ON : Position.OFF;
    }

    /** Decides whether the worker has anything to do. */
    boolean plan(long nowNanos) {
        boolean due = wanted != actual && (!failing || nowNanos - orderNanos >= RETRY_NANOS);
        ordered = due ? wanted : Position.UNKNOWN;
        orderNanos = due ? nowNanos : orderNanos;
        return due;
    }

    /** Runs on the worker. */
    void work() {
        try {
            failure = null;
            if (ordered != Position.UNKNOWN) {
                pin.set(ordered == Position.ON);
            }
        } catch (IOException e) {
            failure = e;
        }
    }

    void absorb(String wheel, WheelListener listener) {
        if (ordered == Position.UNKNOWN) {
            return;
        }
        if (failure != null && !failing) {
            listener.news(WheelEvent.SWITCH_FAILED, wheel, String.valueOf(failure.getMessage()));
        }
        failing = failure != null;
        actual = failing ? Position.UNKNOWN : ordered;
        ordered = Position.UNKNOWN;
    }
}
