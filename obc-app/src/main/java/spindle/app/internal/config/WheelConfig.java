package spindle.app.internal.config;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.hipparchus.geometry.euclidean.threed.Vector3D;
import spindle.adcs.internal.WheelAllocator;
import spindle.board.CanLink;
import spindle.settings.internal.Section;
import spindle.wheel.WheelFamily;
import spindle.wheel.WheelModel;
import spindle.wheel.internal.flight.BusSettings;
import spindle.wheel.internal.flight.CycleSettings;
import spindle.wheel.internal.flight.WheelSettings;
import spindle.wheel.internal.nsp.NspMaster;

/**
 * The buses and the wheels on them.
 *
 * @param axes each wheel's unit spin axis in body axes, in the order of the wheels
 * @param switches the power switch of each wheel that has one
 * @param directions the line that is asserted while sending, of each bus that has one
 */
public record WheelConfig(
        List<BusSettings> buses,
        List<WheelSettings> wheels,
        List<Vector3D> axes,
        CycleSettings cycle,
        Map<String, PinName> switches,
        Map<String, PinName> directions) {
    private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_-]{0,15}|[0-9]{1,3}");
    private static final int MOST = 16;
    // Beyond this share of a bus's time, health checks and the host's own delays cost cycles.
    private static final double MOST_LOAD = 0.85;

    public boolean spanThreeAxes() {
        return WheelAllocator.spanThreeAxes(axes);
    }

    static WheelConfig read(Section root) {
        Section all = root.table("wheels");
        CycleSettings cycle = new CycleSettings(
                FlightConfig.seconds(1 / all.number("rate_hz", 10, 200, 10)),
                all.choice("cycle", CycleSettings.Kind.ACKNOWLEDGED),
                all.choice("command", CycleSettings.Commanding.SPEED));
        Map<String, BusSettings> buses = new LinkedHashMap<>();
        Map<String, PinName> directions = new LinkedHashMap<>();
        for (Section bus : named(root, "bus")) {
            BusSettings settings = bus(bus, List.copyOf(buses.values()));
            buses.put(bus.name(), settings);
            if (bus.has("direction_pin") && !settings.simulated()) {
                directions.put(bus.name(), PinName.readGpio(bus, "direction_pin"));
                if (settings.link() != BusSettings.Link.ADAPTER) {
                    bus.fault("direction_pin", "cannot be used with a kernel or CAN link; remove one of the two keys");
                }
            }
        }
        AddressPlan plan = new AddressPlan(buses, all.flag("allow_close_addresses", false));
        List<Section> tables = named(root, "wheel");
        List<WheelSettings> wheels = new ArrayList<>();
        List<Vector3D> axes = new ArrayList<>();
        Map<String, PinName> switches = new LinkedHashMap<>();
        for (Section wheel : tables) {
            wheels.add(wheel(wheel, plan));
            axes.add(new Vector3D(wheel.direction("axis")));
            PinName.read(wheel, "power").ifPresent(pin -> switches.put(wheel.name(), pin));
        }
        checkSpan(tables, axes, all.flag("allow_partial_set", false));
        buses.values().forEach(bus -> checkLoad(all, bus, wheels, cycle));
        return new WheelConfig(
                List.copyOf(buses.values()),
                List.copyOf(wheels),
                List.copyOf(axes),
                cycle,
                Collections.unmodifiableMap(switches),
                Collections.unmodifiableMap(directions));
    }

    private static void checkLoad(Section all, BusSettings bus, List<WheelSettings> wheels, CycleSettings cycle) {
        long count = wheels.stream()
                .filter(wheel -> wheel.routes().get(0).bus().equals(bus.name()))
                .count();
        double mostHz = bus.baud() / (10.0 * cycle.kind().bytes() * (double) count);
        if (bus.link() != BusSettings.Link.CAN && 1e9 / (double) cycle.period().toNanos() > MOST_LOAD * mostHz) {
            all.warn(
                    "rate_hz",
                    String.format(
                            Locale.ROOT,
                            "will cause skipped cycles: the %d wheels of bus %s use all its capacity at %.0f Hz",
                            count,
                            bus.name(),
                            mostHz));
        }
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
        BusSettings.Link link =
                bus.choice("link", CanLink.isCanPort(port) ? BusSettings.Link.CAN : BusSettings.Link.ADAPTER);
        boolean can = link == BusSettings.Link.CAN;
        int baud = (int) bus.integer("baud", 1200, 4_000_000, can ? 1_000_000 : 115_200);
        if (port.equalsIgnoreCase(BusSettings.SIMULATED)) {
            port = bus.choice("port", Map.of(BusSettings.SIMULATED, BusSettings.SIMULATED));
        } else if (bus.sound("port")) {
            port = can || CanLink.isCanPort(port)
                    ? canPort(bus, port, can, baud)
                    : bus.path("port").toString();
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
                baud,
                host,
                FlightConfig.seconds(bus.number("reply_margin_ms", 1, 1000, 20) / 1000),
                link);
    }

    private static String canPort(Section bus, String port, boolean can, int bitRate) {
        try {
            // Naming a link touches nothing.
            CanLink.open(port, bitRate).close();
            if (!can) {
                bus.fault("link", "must be can, on a CAN port");
            }
        } catch (IllegalArgumentException | IOException e) {
            bus.fault("port", "is refused: " + e.getMessage());
        }
        return port;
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
        WheelSettings.Limits usual = WheelSettings.Limits.DEFAULT;
        // RW3 ICD 11.3.34: a current limit must be below the 3 A that the wheel can sense.
        double mostAmps = model.family() == WheelFamily.RW3 && wheel.sound("model") ? 2.99 : 10;
        WheelSettings.Limits limits = new WheelSettings.Limits(
                wheel.number("max_torque", 1e-5, rated, usual.torqueNm()),
                wheel.has("max_speed") ? wheel.number("max_speed", 1, 3000) : Double.NaN,
                wheel.has("max_current") ? wheel.number("max_current", 0.01, mostAmps) : Double.NaN,
                wheel.number("max_power", 0.01, 200, usual.driveWatts()),
                wheel.number("max_brake_power", 0.01, 200, usual.brakeWatts()));
        return new WheelSettings(wheel.name(), model, List.copyOf(routes), limits);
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

    /** Returns the addresses of the wheels that may be on a bus. */
    public List<Integer> addressesOn(String bus) {
        return wheels.stream()
                .flatMap(wheel -> wheel.routes().stream())
                .filter(route -> route.bus().equals(bus))
                .map(WheelSettings.Route::address)
                .toList();
    }
}
