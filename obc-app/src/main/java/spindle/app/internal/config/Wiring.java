package spindle.app.internal.config;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import spindle.board.internal.chip.I2cAddress;
import spindle.settings.internal.Section;

/**
 * The chips that several devices share.
 *
 * @param expanders by name, in lower case
 */
public record Wiring(Optional<Pwm> pwm, Map<String, I2cAddress> expanders) {
    /** The PCA9685. */
    public record Pwm(I2cAddress address, PinName outputEnable, double hertz) {}

    static Wiring read(Section root, boolean needsPwm) {
        Map<String, I2cAddress> expanders = new LinkedHashMap<>();
        for (Section table : root.namedTables("gpio")) {
            expanders.put(table.name().toLowerCase(Locale.ROOT), address(table, 0x75));
        }
        Section table = root.table("pwm");
        Optional<Pwm> pwm = Optional.empty();
        if (table.present() || needsPwm) {
            pwm = Optional.of(new Pwm(
                    address(table, 0x40),
                    PinName.readGpio(table, "output_enable_pin"),
                    table.number("frequency_hz", 24, 1526, 1000)));
        }
        return new Wiring(pwm, expanders);
    }

    static I2cAddress address(Section table, int usual) {
        int address = table.has("i2c_address") ? table.address("i2c_address") : usual;
        if (table.sound("i2c_address") && (address < 0x08 || address > 0x77)) {
            table.fault("i2c_address", "must be from 0x08 to 0x77: the seven bits that i2cdetect shows");
        }
        return new I2cAddress((int) table.integer("i2c", 0, 255, 1), address);
    }
}
