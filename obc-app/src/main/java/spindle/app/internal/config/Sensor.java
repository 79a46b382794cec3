package spindle.app.internal.config;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import spindle.settings.internal.Section;

/** A sensor or sense line that the ground can tell flight to ignore. */
public enum Sensor {
    GYRO("gyro."),
    MAGNETOMETER("mag."),
    SUN_SENSOR("sun."),
    STAR_TRACKER("star_tracker."),
    GNSS("gnss."),
    BATTERY("battery."),
    THERMOMETER("payload.temp_c"),
    UMBILICAL("umbilical"),
    CHARGER("charger"),
    RELEASE_I2C("deployment.i2c."),
    RELEASE_GPIO("deployment.gpio."),
    RELEASE_CAN("deployment.can.");

    private final String channels;

    Sensor(String channels) {
        this.channels = channels;
    }

    /** Returns the sensors of a release bus. */
    public static Sensor ofReleaseBus(String bus) {
        return valueOf("RELEASE_" + bus.toUpperCase(Locale.ROOT));
    }

    /** Returns its name in commands and in the configuration. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns whether a channel shows this sensor's reading. */
    public boolean feeds(String channel) {
        return channel.regionMatches(true, 0, channels, 0, channels.length());
    }

    static Set<Sensor> readIgnored(Section table) {
        Set<Sensor> ignored = EnumSet.noneOf(Sensor.class);
        List<String> known = Stream.of(values()).map(Sensor::key).toList();
        for (String name : table.texts("ignored", List.of())) {
            if (known.contains(name.toLowerCase(Locale.ROOT))) {
                ignored.add(valueOf(name.toUpperCase(Locale.ROOT)));
            } else {
                table.fault("ignored", "names no sensor \"" + name + "\"; there are: " + String.join(", ", known));
            }
        }
        return Collections.unmodifiableSet(ignored);
    }
}
