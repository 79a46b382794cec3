package spindle.wheel.internal.flight;

/** Hears of changes in wheels and buses, on the flight thread. */
public interface WheelListener {
    void wheelChanged(String wheel, WheelState from, WheelState to, String reason);

    void portFailed(String bus, String reason);

    void portRecovered(String bus);
}
