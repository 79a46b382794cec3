package spindle.link.internal.radio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import spindle.telemetry.internal.Channel;
import spindle.telemetry.internal.Dictionary;

/**
 * Key health values at fixed places in a frame, for decoders that cannot read packets. Each is an unsigned
 * little-endian number, and one with all bits set says that there is no valid value.
 *
 * <p>The fields are part of frame protocol 2. A state's name may be added at the end of its list, and nothing else.
 */
public record HealthBlock(List<Field> fields) {
    public static final int BYTES = 48;

    private static final int WHEELS = 4;
    private static final double DEGREES_PER_RADIAN = 180 / Math.PI;
    private static final Pattern SETPOINT = Pattern.compile("wheel\\.(.+)\\.setpoint");
    private static final List<String> FLAG = List.of("false", "true");
    private static final List<String> SPACECRAFT_MODES = words("HEALTH SCIENCE SAFE AUTOSAFE TRANSMIT_INHIBIT");
    private static final List<String> PAYLOAD_MODES = words("IDLE DIAGNOSTIC DIAGNOSTIC_F DETUMBLING DETUMBLING_F "
            + "DETUMBLING_SR EXPERIMENT EXPERIMENT_F IDLE_FOR_TIME MANUAL");
    private static final List<String> ADCS_MODES =
            words("HOLD DETUMBLE B_DOT DAMP SEARCH SUN NADIR INERTIAL TARGET SLEW CALIBRATE");
    private static final List<String> WHEEL_STATES =
            words("STARTING RUNNING SILENT POWER_CYCLING FAULTED ISOLATED TESTING STOPPING OFF");

    /** One value of the block. */
    public sealed interface Field {
        /** Returns a name of lower-case letters, digits and underscores, which every decoder accepts. */
        String name();

        /** Returns the channel that it is read from, which a spacecraft need not have. */
        String channel();
    }

    /** One byte: the index of the channel's value among some names. */
    public record State(String name, String channel, List<String> names) implements Field {
        public static final int INVALID = 0xFF;

        byte encode(@Nullable Object value) {
            int index = names.indexOf(String.valueOf(value));
            return (byte) (index < 0 ? INVALID : index);
        }
    }

    /**
     * Two bytes: the steps above a least value. A value beyond either end of the range is sent as that end.
     *
     * @param factor turns the channel's unit into this field's
     * @param decimals a step is ten to the minus this
     */
    public record Quantity(String name, String channel, String unit, double factor, int least, int decimals)
            implements Field {
        public static final int INVALID = 0xFFFF;

        public double step() {
            return 1 / Math.pow(10, decimals);
        }

        short encode(@Nullable Object value) {
            double steps = (Dictionary.number(value) * factor - least) / step();
            return (short) (Double.isNaN(steps) ? INVALID : Math.max(0, Math.min(INVALID - 1, Math.round(steps))));
        }
    }

    /** Returns the block of a spacecraft with these channels, from which it takes the names of the first four wheels. */
    public static HealthBlock of(List<String> channels) {
        List<Field> fields = new ArrayList<>(List.of(
                new State("spacecraft_mode", "spacecraft.mode", SPACECRAFT_MODES),
                new State("payload_mode", "payload.mode", PAYLOAD_MODES),
                new State("adcs_mode", "adcs.mode", ADCS_MODES),
                new State("obc_storage_ok", "storage.ok", FLAG),
                new State("obc_recovering", "obc.recovering", FLAG),
                new State("spacecraft_in_orbit", "in_orbit", FLAG),
                new Quantity("spacecraft_battery", "battery.voltage", "V", 1, 0, 3),
                new Quantity("payload_temp", "payload.temp_c", "C", 1, -200, 2),
                new Quantity("obc_commands_accepted", "command.accepted", "", 1, 0, 0),
                new Quantity("obc_commands_refused", "command.refused", "", 1, 0, 0),
                new Quantity("adcs_error", "adcs.error_deg", "deg", 1, 0, 2)));
        for (String axis : List.of("x", "y", "z")) {
            fields.add(new Quantity("adcs_rate_" + axis, "gyro." + axis, "deg/s", DEGREES_PER_RADIAN, -327, 2));
            fields.add(new Quantity("adcs_field_" + axis, "mag." + axis, "uT", 1e6, -327, 2));
        }
        List<String> wheels = channels.stream()
                .map(SETPOINT::matcher)
                .filter(Matcher::matches)
                .map(found -> "wheel." + found.group(1))
                .toList();
        for (int i = 0; i < WHEELS; i++) {
            String name = "wheel" + (i + 1);
            String wheel = i < wheels.size() ? wheels.get(i) : name;
            fields.add(new State(name + "_state", wheel + ".state", WHEEL_STATES));
            fields.add(new Quantity(name + "_speed", wheel + ".speed", "rad/s", 1, -3276, 1));
            fields.add(new Quantity(name + "_temp", wheel + ".winding_temp_c", "C", 1, -200, 2));
        }
        return new HealthBlock(List.copyOf(fields));
    }

    /** Returns the block's bytes, with the present values of a dictionary's channels. */
    public static byte[] read(Dictionary dictionary) {
        ByteBuffer out = ByteBuffer.allocate(BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (Field field :
                of(dictionary.channels().stream().map(Channel::name).toList()).fields()) {
            Object value = dictionary.reader(field.channel()).map(Supplier::get).orElse(null);
            if (field instanceof State state) {
                out.put(state.encode(value));
            } else if (field instanceof Quantity quantity) {
                out.putShort(quantity.encode(value));
            }
        }
        return out.array();
    }

    private static List<String> words(String text) {
        return List.of(text.split(" ", -1));
    }
}
