package spindle.telemetry.internal;

/**
 * The spacecraft's time stamp. It only rises, whatever happens to UTC.
 *
 * @param epoch which start of the flight program this is
 * @param millis the time since that start
 */
public record Stamp(long epoch, long millis) {
    public double seconds() {
        return millis / 1000.0;
    }
}
