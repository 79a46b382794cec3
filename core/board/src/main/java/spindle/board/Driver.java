package spindle.board;

/**
 * Makes one kind of device out of one type of chip. The configuration chooses it by name, as in
 * {@code gyro.driver = "bmi088"}.
 *
 * <p>Drivers are found with {@link java.util.ServiceLoader}: name the class in
 * {@code META-INF/services/spindle.board.Driver}, and give it a public constructor with no parameters. A driver of
 * yours replaces a built-in driver that has the same name and kind.
 */
public interface Driver {
    /** Returns the name that the key {@code driver} gives. Its letter case does not matter. */
    String name();

    /** Returns the interface that the result of {@link #open} implements, such as {@code Gyro.class}. */
    Class<? extends Peripheral> kind();

    /**
     * Reads every key and takes every bus and pin that the device needs, but uses none of them yet.
     *
     * <p>It is called to check a configuration, to start the program, and again when the ground has changed one of the
     * driver's keys. So keep all state in the object that it returns.
     */
    Peripheral open(DriverContext context);
}
