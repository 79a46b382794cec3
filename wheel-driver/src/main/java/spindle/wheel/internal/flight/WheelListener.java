package spindle.wheel.internal.flight;

/** Hears of wheels and buses, on the flight thread. */
public interface WheelListener {
    void wheelChanged(String wheel, WheelState from, WheelState to, String reason);

    /** The subject is the name of a wheel or of a bus. */
    void news(WheelEvent news, String subject, String words);
}
