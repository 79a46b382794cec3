package spindle.app.internal.port;

import java.util.ArrayList;
import java.util.List;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.app.internal.config.FlightConfig;

/** Names the equipment that something needs and a configuration lacks. */
public final class Needs {
    private Needs() {}

    public static List<String> lacking(FlightConfig config, List<Device> devices, boolean wheels) {
        List<String> missing = new ArrayList<>();
        for (Device device : devices) {
            if (!config.devices().has(device)) {
                missing.add("[" + device.key() + "]");
            }
        }
        if (wheels && !config.wheels().spanThreeAxes()) {
            missing.add("wheels that span three axes");
        }
        return missing;
    }
}
