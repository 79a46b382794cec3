package spindle.app.internal.wheels;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import spindle.telemetry.internal.Dictionary;
import spindle.telemetry.internal.EventType;
import spindle.telemetry.internal.Severity;
import spindle.wheel.internal.flight.WheelListener;
import spindle.wheel.internal.flight.WheelNews;
import spindle.wheel.internal.flight.WheelState;

/** Turns what the wheel driver reports into events. */
final class WheelEvents implements WheelListener {
    private final Dictionary dictionary;
    private final EventType running;
    private final EventType changed;
    private final Map<WheelNews, EventType> news = new EnumMap<>(WheelNews.class);

    WheelEvents(Dictionary dictionary) {
        this.dictionary = dictionary;
        running = dictionary.event("wheel.running", Severity.INFO, "A wheel follows set-points", "wheel", "reason");
        changed = dictionary.event(
                "wheel.state", Severity.WARNING, "A wheel is not running", "wheel", "from", "to", "reason");
        declare(WheelNews.RESET, "wheel.reset", Severity.WARNING, "A wheel has reset");
        declare(WheelNews.HELD, "wheel.held", Severity.WARNING, "A wheel was left driving, and now holds its speed");
        declare(WheelNews.RECLAIMED, "wheel.reclaimed", Severity.WARNING, "Safing has taken a lent wheel back");
        declare(WheelNews.MOVED, "wheel.moved", Severity.WARNING, "A wheel was found on another bus or address");
        declare(WheelNews.AMBIGUOUS, "wheel.ambiguous", Severity.ERROR, "A stray wheel cannot be told from another");
        declare(WheelNews.FLAGS, "wheel.flags", Severity.ERROR, "A wheel has set a fault flag");
        declare(WheelNews.FLAGS_CLEARED, "wheel.flags_cleared", Severity.INFO, "A wheel's fault flags were cleared");
        declare(WheelNews.FRICTION, "wheel.friction", Severity.WARNING, "A wheel's friction has grown");
        declare(WheelNews.HOT, "wheel.hot", Severity.WARNING, "A wheel is over 85 C");
        declare(WheelNews.UPSET, "wheel.upset", Severity.WARNING, "A wheel's RAM has had a multi-bit error");
        declare(WheelNews.SWITCH_FAILED, "wheel.switch_failed", Severity.ERROR, "A wheel's power switch cannot be set");
        declare(WheelNews.PORT_FAILED, "bus.failed", Severity.ERROR, "A bus's port cannot be used");
        declare(WheelNews.BUS_SILENT, "bus.silent", Severity.ERROR, "No wheel answers on a bus");
        declare(WheelNews.BUS_RECOVERED, "bus.recovered", Severity.INFO, "A bus works again");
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
    public void news(WheelNews kind, String subject, String words) {
        Objects.requireNonNull(news.get(kind)).raise(subject, words);
    }

    private void declare(WheelNews kind, String name, Severity severity, String description) {
        news.put(kind, dictionary.event(name, severity, description, name.substring(0, name.indexOf('.')), "reason"));
    }
}
