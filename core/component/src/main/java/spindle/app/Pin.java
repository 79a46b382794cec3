package spindle.app;

/**
 * A digital line, as a key of some {@link Settings} names it: {@code "gpio17"}, {@code "!gpio17"} if it is active low,
 * {@code "NAME:3"} on an expander, or {@code "sim"}. Only the configuration makes one.
 */
public interface Pin {
    /** Returns the key that names it, such as {@code heater.pin}. */
    String key();
}
