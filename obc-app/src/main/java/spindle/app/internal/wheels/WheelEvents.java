package spindle.app.internal.wheels;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;
import spindle.wheel.internal.flight.WheelEvent;
import spindle.wheel.internal.flight.WheelListener;
import spindle.wheel.internal.flight.WheelState;

/** Turns what the wheel driver reports into events. */
final class WheelEvents implements WheelListener {
    private final Dictionary dictionary;
    private final EventType running;
    private final EventType changed;
    private final Map<WheelEvent, EventType> news = new EnumMap<>(WheelEvent.class);

    WheelEvents(Dictionary dictionary) {
        this.dictionary = dictionary;
        running = dictionary.event("wheel.running", Severity.INFO, "A wheel follows set-points", "wheel", "reason");
        changed = dictionary.event(
                "wheel.state", Severity.WARNING, "A wheel is not running", "wheel", "from", "to", "reason");
        declare(WheelEvent.RESET, "wheel.reset", Severity.WARNING, "A wheel has reset");
        declare(
                WheelEvent.HELD,
                "wheel.held",
                Severity.WARNING,
                "A wheel was found driving with nothing controlling it, and now holds its speed");
        declare(WheelEvent.RECLAIMED, "wheel.reclaimed", Severity.WARNING, "Safing has ended a `wheel lend`");
        declare(WheelEvent.MOVED, "wheel.moved", Severity.WARNING, "A wheel was found on another bus or address");
        declare(
                WheelEvent.AMBIGUOUS,
                "wheel.ambiguous",
                Severity.ERROR,
                "A wheel answers at an unexpected address, and it is not clear which wheel it is");
        declare(WheelEvent.FLAGS, "wheel.flags", Severity.ERROR, "A wheel has set a fault flag");
        declare(WheelEvent.FLAGS_CLEARED, "wheel.flags_cleared", Severity.INFO, "A wheel's fault flags were cleared");
        declare(WheelEvent.FRICTION, "wheel.friction", Severity.WARNING, "A wheel's friction has grown");
        declare(WheelEvent.HOT, "wheel.hot", Severity.WARNING, "A wheel is over 85 C");
        declare(WheelEvent.UPSET, "wheel.upset", Severity.WARNING, "A wheel's RAM has had a multi-bit error");
        declare(
                WheelEvent.SWITCH_FAILED,
                "wheel.switch_failed",
                Severity.ERROR,
                "A wheel's power switch cannot be set");
        declare(WheelEvent.PORT_FAILED, "bus.failed", Severity.ERROR, "A bus's port cannot be used");
        declare(WheelEvent.BUS_SILENT, "bus.silent", Severity.ERROR, "No wheel answers on a bus");
        declare(WheelEvent.BUS_RECOVERED, "bus.recovered", Severity.INFO, "A bus works again");
    }

    @Override
    public void wheelChanged(String wheel, WheelState from, WheelState to, String reason) {
        if (to == WheelState.RUNNING) {
            running.raise(wheel, reason);
        } else {
            changed.raise(wheel, from, to, reason);
        }
    }

    @Override
    public void news(WheelEvent kind, String subject, String words) {
        Objects.requireNonNull(news.get(kind)).raise(subject, words);
    }

    private void declare(WheelEvent kind, String name, Severity severity, String description) {
        news.put(kind, dictionary.event(name, severity, description, name.substring(0, name.indexOf('.')), "reason"));
    }
}
