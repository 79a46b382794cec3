package spindle.wheeltool.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import spindle.settings.internal.Numbers;
import spindle.wheel.Register;
import spindle.wheel.Wheel;
import spindle.wheel.WheelFamily;
import spindle.wheel.internal.icd.Icd;
import spindle.wheel.internal.nsp.NspMaster;

/** Registers and modes by name. */
final class RegisterVerbs {
    private RegisterVerbs() {}

    @Command(name = "get", description = "Reads registers.")
    static final class Get extends WheelVerb {
        @Parameters(
                arity = "1..*",
                paramLabel = "NAME",
                description = "The registers, by their names in the wheel's manual (ICD). `obc wheel list` shows them.")
        List<String> names = new ArrayList<>();

        @Override
        void run(Wheel wheel, NspMaster master) throws IOException {
            print(shown(wheel.model().family(), wheel.get(names), json));
        }
    }

    @Command(name = "set", description = "Writes a register. The value lasts until the next reset.")
    static final class Put extends WheelVerb {
        @Parameters(index = "0", paramLabel = "NAME", description = "The register. `obc wheel list` shows the names.")
        String name = "";

        @Parameters(index = "1", paramLabel = "VALUE", description = "The value to write.")
        double value;

        @Override
        void run(Wheel wheel, NspMaster master) throws IOException {
            wheel.set(name, value);
            print(shown(wheel.model().family(), Map.of(name.toUpperCase(Locale.ROOT), value), json));
        }
    }

    @Command(name = "mode", description = "Commands a mode. Without NAME, shows the current mode.")
    static final class Mode extends WheelVerb {
        @Parameters(
                index = "0",
                arity = "0..1",
                paramLabel = "NAME",
                description = "The mode. `obc wheel list` shows the names.")
        @Nullable
        String name;

        @Parameters(index = "1", arity = "0..1", paramLabel = "VALUE", description = "The command value; 0 by default.")
        double value;

        @Override
        void run(Wheel wheel, NspMaster master) throws IOException {
            if (name != null) {
                wheel.mode(name, value);
            }
            Wheel.Setpoint now = name == null ? wheel.mode() : new Wheel.Setpoint(name.toUpperCase(Locale.ROOT), value);
            print(
                    new TreeMap<>(Map.of("mode", now.mode(), "value", now.value())),
                    now.mode() + " " + words(now.value()));
        }
    }

    /** Returns values as numbers of their registers' types, or as text with their units. */
    static Map<String, Object> shown(WheelFamily family, Map<String, Double> values, boolean asNumbers) {
        Map<String, Object> shown = new LinkedHashMap<>();
        values.forEach((name, value) -> {
            Register register = Icd.of(family).register(name);
            if (!asNumbers) {
                shown.put(name, (Numbers.plain(value) + " " + register.unit()).strip());
            } else if (register.type() == Register.Type.FLOAT) {
                shown.put(name, value);
            } else {
                shown.put(name, value.longValue());
            }
        });
        return shown;
    }
}
