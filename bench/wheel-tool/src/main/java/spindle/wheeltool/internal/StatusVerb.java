package spindle.wheeltool.internal;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import spindle.wheel.Electronics;
import spindle.wheel.Wheel;
import spindle.wheel.WheelFamily;
import spindle.wheel.internal.nsp.NspMaster;

@Command(name = "status", description = "Shows the wheel's state, mode, speed, supply, temperatures and faults.")
final class StatusVerb extends WheelVerb {
    @Override
    void run(Wheel wheel, NspMaster master) throws IOException {
        WheelFamily family = wheel.model().family();
        Map<String, Object> status = new LinkedHashMap<>();
        status.put("text", wheel.ping());
        boolean running = wheel.running();
        status.put("state", running ? "application" : "bootloader");
        Electronics electronics = wheel.electronics();
        if (family == WheelFamily.RW4) {
            status.put("electronics", electronics == Electronics.FROM_3A ? "3A or newer" : "before 3A");
        }
        if (electronics == Electronics.FROM_3A) {
            status.put("uptime", wheel.diagnostic("UPTIME_CS") / 100.0);
        } else {
            status.put("reset_reason", StateVerbs.resetReason(family, wheel.diagnostic("RESET_REASON")));
            status.put("reset_count", wheel.diagnostic("RESET_COUNT"));
        }
        if (running) {
            Wheel.Setpoint setpoint = wheel.mode();
            status.put("mode", setpoint.mode());
            status.put("command", setpoint.value());
            status.putAll(RegisterVerbs.shown(
                    family, wheel.get(List.of("SPEED", "MOMENTUM", supply(family), "TEMP0", "TEMP2", "TEMP3")), json));
            status.put("faults", wheel.faults());
        }
        print(status);
    }

    static String supply(WheelFamily family) {
        return family == WheelFamily.RW4 ? "VBUS" : "VA";
    }
}
