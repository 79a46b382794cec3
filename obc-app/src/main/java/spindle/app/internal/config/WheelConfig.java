package spindle.app.internal.config;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.internal.WheelAllocator;
import spindle.app.internal.toml.Section;
import spindle.wheel.WheelModel;
import spindle.wheel.internal.flight.BusSettings;
import spindle.wheel.internal.flight.WheelSettings;
import spindle.wheel.internal.nsp.NspMaster;

/**
 * The buses and the wheels on them.
 *
 * @param axes each wheel's unit spin axis in body axes, in the order of the wheels
 * @param period the time from one bus cycle to the next
 */
public record WheelConfig(List<BusSettings> buses, List<WheelSettings> wheels, List<Vector3D> axes, Duration period) {
    private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_-]{0,15}|[0-9]{1,3}");
    private static final int MOST = 16;
    private static final double DEFAULT_TORQUE_NM = 0.02;

    public boolean spanThreeAxes() {
        return WheelAllocator.spanThreeAxes(axes);
    }

    static WheelConfig read(Section root) {
        Section all = root.table("wheels");
        Duration period = FlightConfig.seconds(1 / all.number("rate_hz", 10, 200, 10));
        Map<String, BusSettings> buses = new LinkedHashMap<>();
        for (Section bus : named(root, "bus")) {
            buses.put(bus.name(), bus(bus, List.copyOf(buses.values())));
        }
        AddressPlan plan = new AddressPlan(buses, all.flag("allow_close_addresses", false));
        List<Section> tables = named(root, "wheel");
        List<WheelSettings> wheels = new ArrayList<>();
        List<Vector3D> axes = new ArrayList<>();
        for (Section wheel : tables) {
            wheels.add(wheel(wheel, plan));
            axes.add(new Vector3D(wheel.direction("axis")));
        }
        checkSpan(tables, axes, all.flag("allow_partial_set", false));
        return new WheelConfig(List.copyOf(buses.values()), List.copyOf(wheels), List.copyOf(axes), period);
    }

    private static List<Section> named(Section root, String key) {
        List<Section> tables = root.namedTables(key);
        if (tables.size() > MOST) {
            root.fault(key, "has " + tables.size() + " tables; the most is " + MOST);
            return tables.subList(0, MOST);
        }
        for (Section table : tables) {
            if (!NAME.matcher(table.name()).matches()) {
                root.table(key).fault(table.name(), "needs a name of up to 16 letters, digits, - and _, such as w1");
            }
        }
        return tables;
    }

    private static BusSettings bus(Section bus, List<BusSettings> earlier) {
        String port = bus.text("port");
        if (port.equalsIgnoreCase(BusSettings.SIMULATED)) {
            port = bus.choice("port", Map.of(BusSettings.SIMULATED, BusSettings.SIMULATED));
        } else if (bus.sound("port")) {
            port = bus.path("port").toString();
            for (BusSettings other : earlier) {
                if (other.port().equals(port)) {
                    bus.fault("port", "is also the port of bus " + other.name() + "; put the wheels on one bus");
                }
            }
        }
        int host = bus.has("host_address") ? AddressPlan.address(bus, "host_address") : NspMaster.HOST_ADDRESS;
        return new BusSettings(
                bus.name(),
                port,
                (int) bus.integer("baud", 1200, 4_000_000, 115_200),
                host,
                FlightConfig.seconds(bus.number("reply_margin_ms", 1, 1000, 20) / 1000));
    }

    private static WheelSettings wheel(Section wheel, AddressPlan plan) {
        Map<String, WheelModel> models = new LinkedHashMap<>();
        for (WheelModel each : WheelModel.values()) {
            models.put(each.toString(), each);
        }
        WheelModel model = wheel.choice("model", models);
        List<WheelSettings.Route> routes = new ArrayList<>(List.of(plan.place(wheel, wheel, model)));
        Section backup = wheel.table("backup");
        if (backup.present()) {
            routes.add(plan.place(wheel, backup, model));
        }
        double rated = wheel.sound("model") ? model.ratedTorqueNm() : 1;
        return new WheelSettings(
                wheel.name(), model, List.copyOf(routes), wheel.number("max_torque", 1e-5, rated, DEFAULT_TORQUE_NM));
    }

    private static void checkSpan(List<Section> wheels, List<Vector3D> axes, boolean allowed) {
        if (wheels.isEmpty()
                || !wheels.stream().allMatch(wheel -> wheel.sound("axis"))
                || WheelAllocator.spanThreeAxes(axes)) {
            return;
        }
        Section last = wheels.get(wheels.size() - 1);
        String problem = "leaves a set of wheels that does not span three axes, so it cannot control the attitude";
        // A single wheel is plainly a bench, and not a set with a slip in it.
        if (allowed || wheels.size() == 1) {
            last.warn("axis", problem);
        } else {
            last.fault("axis", problem + "; check the axes, or on a bench set wheels.allow_partial_set = true");
        }
    }
}
