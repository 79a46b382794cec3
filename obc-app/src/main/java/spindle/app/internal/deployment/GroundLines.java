package spindle.app.internal.deployment;

import java.io.IOException;
import java.util.Optional;
import spindle.board.InputPin;
import spindle.board.internal.Worker;
import spindle.modes.internal.DeploymentInterlock;

/** Reads the umbilical's and the charger's sense lines, on a worker. One that is absent or fails is not attached. */
final class GroundLines {
    private static final long PATIENCE_NANOS = 2_000_000_000;

    private final Optional<InputPin> umbilicalPin;
    private final Optional<InputPin> chargerPin;
    private final Worker worker;
    private final Runnable read = this::read;
    private volatile boolean umbilical;
    private volatile boolean charger;
    private volatile boolean known;
    private boolean asked;
    private long askedNanos;

    GroundLines(Optional<InputPin> umbilical, Optional<InputPin> charger, Worker worker) {
        umbilicalPin = umbilical;
        chargerPin = charger;
        this.worker = worker;
        known = umbilical.isEmpty() && charger.isEmpty();
    }

    boolean umbilical() {
        return umbilical;
    }

    boolean charger() {
        return charger;
    }

    /** Returns the lines that are asserted, as the interlock's bits. */
    int asserted() {
        return (umbilical ? DeploymentInterlock.UMBILICAL : 0) | (charger ? DeploymentInterlock.CHARGER : 0);
    }

    /** Returns whether the lines have been read, or been given up on. */
    boolean known() {
        return known;
    }

    void poll(long nowNanos) {
        if (worker.idle() && (umbilicalPin.isPresent() || chargerPin.isPresent())) {
            asked = true;
            askedNanos = nowNanos;
            worker.start(read);
        } else if (asked && nowNanos - askedNanos >= PATIENCE_NANOS) {
            umbilical = false;
            charger = false;
            known = true;
        }
    }

    private void read() {
        umbilical = attached(umbilicalPin);
        charger = attached(chargerPin);
        known = true;
    }

    private static boolean attached(Optional<InputPin> pin) {
        try {
            return pin.isPresent() && pin.get().get();
        } catch (IOException | RuntimeException e) {
            return false;
        }
    }
}
