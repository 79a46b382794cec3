package spindle.modes.internal;

/** Hardware that a spacecraft may lack. */
public enum Equipment {
    GYRO("a gyro"),
    MAGNETOMETER("a magnetometer"),
    COILS("coils"),
    THERMOMETER("a payload thermometer"),
    WHEEL_SET("wheels that span three axes");

    private final String words;

    Equipment(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }
}
