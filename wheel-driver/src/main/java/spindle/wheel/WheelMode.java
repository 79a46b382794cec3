package spindle.wheel;

/**
 * A command mode.
 *
 * @param unit that of the command value; empty for a pure number
 * @param range written as for a {@link Register}, or {@code ignored}
 */
public record WheelMode(String name, int number, String unit, String range) {
    public boolean takesValue() {
        return !range.equals("ignored");
    }
}
