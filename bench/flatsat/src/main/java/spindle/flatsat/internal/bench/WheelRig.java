package spindle.flatsat.internal.bench;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntConsumer;
import spindle.app.internal.config.PinName;
import spindle.app.internal.config.WheelConfig;
import spindle.board.OutputPin;
import spindle.emulator.internal.Bus;
import spindle.emulator.internal.EmulatedBus;
import spindle.emulator.internal.EmulatedCanBus;
import spindle.emulator.internal.EmulatedModel;
import spindle.emulator.internal.EmulatedWheel;
import spindle.emulator.internal.VirtualCanLink;
import spindle.emulator.internal.VirtualLink;
import spindle.flatsat.internal.physics.Plant;
import spindle.scheduler.MonotonicClock;
import spindle.settings.internal.Document;
import spindle.settings.internal.InvalidFileException;
import spindle.settings.internal.Section;
import spindle.wheel.WheelFamily;
import spindle.wheel.internal.flight.BusSettings;
import spindle.wheel.internal.flight.FlightWheel;
import spindle.wheel.internal.flight.WheelSettings;

/** The configuration's wheels and buses: emulated, or in the demo real ones that are only listened to. */
public final class WheelRig {
    private final WheelConfig config;
    private final Map<String, Bus> buses = new LinkedHashMap<>();
    private final Map<String, VirtualLink> serialPorts = new HashMap<>();
    private final Map<String, VirtualCanLink> canPorts = new HashMap<>();
    private final List<EmulatedWheel> wheels = new ArrayList<>();
    private final double[] momentaNms;
    private final double[] idleWatts;
    private final Set<EmulatedWheel> switchedOff = new HashSet<>();
    private final boolean realPorts;
    private final Map<String, Double> realSpeedsRadPerSec = new HashMap<>();
    private final Map<String, Double> realMomentaNms = new HashMap<>();
    private boolean supplied = true;
    private IntConsumer switchListener = wheel -> {};

    /** Wires the wheels up. What real wheels could not do is a fault of the configuration's document. */
    public static WheelRig of(WheelConfig config, Document document, List<Double> speedsRadPerSec, long seed)
            throws InvalidFileException {
        return new WheelRig(config, document, speedsRadPerSec, seed, false);
    }

    /** The same, but a wheel on a bus whose port is not simulated is real. */
    public static WheelRig withRealPorts(WheelConfig config, Document document, List<Double> speedsRadPerSec)
            throws InvalidFileException {
        return new WheelRig(config, document, speedsRadPerSec, 0, true);
    }

    private WheelRig(WheelConfig config, Document document, List<Double> speedsRadPerSec, long seed, boolean realPorts)
            throws InvalidFileException {
        Section tables = document.root().table("wheel");
        this.realPorts = realPorts;
        this.config = config;
        config.buses().forEach(bus -> buses.put(bus.name(), emulated(bus)));
        momentaNms = new double[config.wheels().size()];
        idleWatts = new double[momentaNms.length];
        for (WheelSettings settings : config.wheels()) {
            EmulatedModel model = EmulatedModel.named(settings.model().toString());
            // A real wheel may have any address, and its idle stand-in needs one that the emulator knows.
            int usual = settings.model().family() == WheelFamily.RW3 ? 0x03 : 0x61;
            int address = real(settings) ? usual : settings.routes().get(0).address();
            boolean can = settings.routes().stream().anyMatch(route -> bus(route.bus()) instanceof EmulatedCanBus);
            EmulatedWheel wheel = can
                    ? EmulatedWheel.withCan(model, address, seed + wheels.size())
                    : new EmulatedWheel(model, address, seed + wheels.size());
            try {
                for (WheelSettings.Route route : settings.routes()) {
                    if (real(route) != real(settings)) {
                        tables.fault(settings.name(), "has one bus that is real and one that is simulated");
                    } else if (!real(route) && bus(route.bus()) instanceof EmulatedCanBus canBus) {
                        canBus.attach(wheel);
                    } else if (!real(route)) {
                        ((EmulatedBus) bus(route.bus())).attach(wheel, route.address());
                    }
                }
            } catch (IllegalArgumentException e) {
                tables.fault(settings.name(), "cannot be wired in this way: " + e.getMessage());
            }
            idleWatts[wheels.size()] = wheel.powerWatts();
            wheel.spinAt(speedsRadPerSec.get(wheels.size()));
            momentaNms[wheels.size()] = momentumNms(wheel);
            wheels.add(wheel);
        }
        document.finish();
    }

    public boolean real(WheelSettings wheel) {
        return real(wheel.routes().get(0));
    }

    /** Returns a real wheel's last measured speed, or NaN if it has given none. */
    public double lastSpeedRadPerSec(WheelSettings wheel) {
        return realSpeedsRadPerSec.getOrDefault(wheel.name(), Double.NaN);
    }

    /** Takes what the real wheels have last said of themselves. One that has gone silent keeps its momentum. */
    public void measure(List<FlightWheel> flown, long nanos) {
        for (FlightWheel wheel : flown) {
            double speed = wheel.speedRadPerSec(nanos);
            if (real(wheel.settings()) && Double.isFinite(speed * wheel.inertiaKgM2())) {
                realSpeedsRadPerSec.put(wheel.settings().name(), speed);
                realMomentaNms.put(wheel.settings().name(), speed * wheel.inertiaKgM2());
            }
        }
    }

    private boolean real(WheelSettings.Route route) {
        return realPorts && config.buses().stream().anyMatch(bus -> bus.name().equals(route.bus()) && !bus.simulated());
    }

    /** Returns the wheels in the order of the configuration. */
    public List<EmulatedWheel> wheels() {
        return Collections.unmodifiableList(wheels);
    }

    /** Returns whether a wheel's power switch is closed. One that has no switch is always on. */
    public boolean switchedOn(int wheel) {
        return !switchedOff.contains(wheels.get(wheel));
    }

    /** Returns whether a wheel's inverter works its motor, as its supply current shows. If not, the rotor coasts. */
    public boolean driven(int wheel) {
        double watts = wheels.get(wheel).powerWatts();
        return watts != 0 && watts != idleWatts[wheel];
    }

    void onSwitchOff(IntConsumer listener) {
        switchListener = listener;
    }

    /** Returns the switch that a pin works. It keeps its state whatever happens to the computer. */
    OutputPin powerSwitch(PinName pin, MonotonicClock clock) {
        EmulatedWheel wheel = wheels.get(config.wheels().stream()
                .map(each -> config.switches().get(each.name()))
                .toList()
                .indexOf(pin));
        return on -> {
            wheel.advanceTo(clock.nanos());
            if (on) {
                switchedOff.remove(wheel);
            } else if (switchedOff.add(wheel)) {
                switchListener.accept(wheels.indexOf(wheel));
            }
            wheel.setPowered(on && supplied);
        };
    }

    /** Gives the wheels their rail, or takes it away. */
    void supply(boolean on) {
        supplied = on;
        wheels.forEach(wheel -> wheel.setPowered(on && !switchedOff.contains(wheel)));
    }

    static Bus emulated(BusSettings bus) {
        return bus.link() == BusSettings.Link.CAN
                ? new EmulatedCanBus(bus.name(), bus.baud())
                : new EmulatedBus(bus.name(), bus.baud());
    }

    public Bus bus(String name) {
        return Objects.requireNonNull(buses.get(name));
    }

    /** Returns a computer's adapter on a bus, which outlasts its starts. */
    VirtualLink serialPort(String name, int node) {
        EmulatedBus bus = (EmulatedBus) bus(name);
        return node == 1 ? bus.link() : serialPorts.computeIfAbsent(node + name, key -> bus.addLink());
    }

    VirtualCanLink canPort(String name, int node) {
        EmulatedCanBus bus = (EmulatedCanBus) bus(name);
        return node == 1 ? bus.link() : canPorts.computeIfAbsent(node + name, key -> bus.addLink());
    }

    /** Returns each rotor's momentum, as the plant last heard of it. */
    public List<Double> momentumNms() {
        return Arrays.stream(momentaNms).boxed().toList();
    }

    void advanceTo(long nanos) {
        buses.values().forEach(bus -> bus.runUntil(nanos));
        wheels.forEach(wheel -> wheel.advanceTo(nanos));
    }

    /** Returns each rotor's change of momentum since the last call, as a torque over one step. */
    List<Double> takeTorquesNm() {
        List<Double> torques = new ArrayList<>(wheels.size());
        for (int i = 0; i < wheels.size(); i++) {
            Double measured = realMomentaNms.get(config.wheels().get(i).name());
            double momentum = measured != null ? measured : momentumNms(wheels.get(i));
            torques.add((momentum - momentaNms[i]) / Plant.STEP_SECONDS);
            momentaNms[i] = momentum;
        }
        return torques;
    }

    double watts() {
        double watts = 0;
        for (EmulatedWheel wheel : wheels) {
            watts += wheel.powerWatts();
        }
        return watts;
    }

    private static double momentumNms(EmulatedWheel wheel) {
        return wheel.inertiaKgM2() * wheel.speedRadPerSec();
    }
}
