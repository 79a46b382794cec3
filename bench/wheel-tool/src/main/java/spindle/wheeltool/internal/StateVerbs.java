package spindle.wheeltool.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import spindle.wheel.Wheel;
import spindle.wheel.WheelFamily;
import spindle.wheel.internal.icd.Icd;
import spindle.wheel.internal.nsp.NspMaster;

/** The verbs that both the bootloader and the application serve. */
final class StateVerbs {
    private StateVerbs() {}

    @Command(name = "ping", description = "Prints the wheel's PING text.")
    static final class Ping extends WheelVerb {
        @Override
        void run(Wheel wheel, NspMaster master) throws IOException {
            String text = wheel.ping();
            print(Map.of("text", text), text);
        }
    }

    @Command(name = "start", description = "Starts the wheel's application, unless it is already running.")
    static final class Start extends WheelVerb {
        @Option(
                names = "--at",
                paramLabel = "ADDRESS",
                description = "Starts the program at this memory address instead.")
        @Nullable
        Long at;

        @Override
        void run(Wheel wheel, NspMaster master) throws IOException {
            if (at == null) {
                wheel.start();
                print(Map.of("state", "application"), "the application runs");
            } else {
                wheel.init(at);
                print(Map.of("init", at), "the wheel accepted INIT");
            }
        }
    }

    @Command(name = "reset", description = "Resets the wheel to its bootloader. The rotor then coasts.")
    static final class Reset extends WheelVerb {
        @Override
        void run(Wheel wheel, NspMaster master) throws IOException {
            wheel.reset();
            print(Map.of("state", "bootloader"), "the wheel is in its bootloader");
        }
    }

    @Command(name = "diag", description = "Reads the diagnostic channels.")
    static final class Diag extends WheelVerb {
        @Parameters(paramLabel = "NAME", description = "The channels; all by default.")
        List<String> names = new ArrayList<>();

        @Override
        void run(Wheel wheel, NspMaster master) throws IOException {
            WheelFamily family = wheel.model().family();
            names.forEach(Icd.of(family)::channel);
            Map<String, Long> values = names.isEmpty() ? wheel.diagnostics() : new LinkedHashMap<>();
            for (String name : names) {
                values.put(name.toUpperCase(Locale.ROOT), wheel.diagnostic(name));
            }
            Map<String, Object> shown = new LinkedHashMap<>();
            values.forEach((name, value) -> shown.put(name, json ? value : explained(family, name, value)));
            print(shown);
        }

        private static String explained(WheelFamily family, String name, long value) {
            if (name.equals("RESET_REASON")) {
                return value + " (" + resetReason(family, value) + ")";
            } else if (name.contains("_SEU")) {
                return (value & 0xFFFF) + " single-bit, " + (value >>> 16) + " multi-bit";
            }
            boolean bits = name.startsWith("FAULT_") || name.startsWith("RESTART_") || name.equals("FRAM_STATUS");
            return bits ? String.format(Locale.ROOT, "0x%08X", value) : Long.toString(value);
        }
    }

    static String resetReason(WheelFamily family, long code) {
        return code < family.resetReasons().size() ? family.resetReasons().get((int) code) : "code " + code;
    }
}
