package spindle.app.internal.config;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.settings.internal.Section;
import spindle.wheel.internal.flight.BusSettings;

/** Checks that no line, I2C address, channel or port is given two jobs. */
public final class WiringPlan {
    private final Section root;
    private final Map<String, String> owners = new HashMap<>();

    private WiringPlan(Section root) {
        this.root = root;
    }

    /** Returns every real line that a configuration names. */
    public static List<PinName> pins(FlightConfig config) {
        List<PinName> pins = new ArrayList<>(config.wheels().directions().values());
        config.survival().watchdogPin().ifPresent(pins::add);
        config.deployment().umbilical().ifPresent(pins::add);
        config.deployment().charger().ifPresent(pins::add);
        pins.addAll(config.wheels().switches().values());
        config.coordination()
                .ifPresent(own ->
                        own.lines().values().forEach(lines -> pins.addAll(List.of(lines.alive(), lines.control()))));
        pins.addAll(failSafePins(config));
        for (ReleaseWiring bus : config.deployment().buses().values()) {
            pins.addAll(bus instanceof ReleaseWiring.Pins lines ? lines.sensors() : List.of());
        }
        config.devices()
                .drivers()
                .forEach((device, driver) ->
                        pins.addAll(device == Device.COILS ? List.of() : driver.all(PinName.class)));
        pins.addAll(config.extensions().pins());
        pins.removeIf(PinName::simulated);
        return pins;
    }

    /** Returns the lines that must fall when the program dies, for the coils, burn wires and transmitter to go off. */
    public static List<PinName> failSafePins(FlightConfig config) {
        List<PinName> pins = new ArrayList<>();
        config.devices().pwm().ifPresent(pwm -> pins.add(pwm.outputEnable()));
        Optional.ofNullable(config.devices().drivers().get(Device.COILS))
                .ifPresent(coils -> pins.addAll(coils.all(PinName.class)));
        config.radio().flatMap(RadioConfig::key).filter(PinName::gpio).ifPresent(pins::add);
        for (ReleaseWiring bus : config.deployment().buses().values()) {
            if (bus instanceof ReleaseWiring.Pins lines) {
                pins.addAll(lines.wires());
            } else if (bus instanceof ReleaseWiring.Expander expander) {
                pins.add(expander.reset());
            }
        }
        return pins;
    }

    static FlightConfig checked(Section root, FlightConfig config) {
        WiringPlan plan = new WiringPlan(root);
        plan.checkPins(config);
        for (BusSettings bus : config.wheels().buses()) {
            plan.owners.put(bus.port(), "bus." + bus.name() + ".port");
        }
        plan.checkChips(config);
        config.radio().ifPresent(radio -> radio.serialPorts().forEach(plan::claim));
        return config;
    }

    private void checkPins(FlightConfig config) {
        for (PinName pin : pins(config)) {
            claim(pin.line(), pin.key());
            if (!pin.gpio() && !config.devices().wiring().expanders().containsKey(pin.expander())) {
                fault(pin.key(), "names an expander that has no table; add [gpio." + pin.expander() + "]");
            }
        }
        for (PinName pin : config.wheels().switches().values()) {
            if (pin.gpio() && !failSafePins(config).isEmpty()) {
                table(pin.key())
                        .warn(
                                "power",
                                "is a line that goes low if the program crashes, as the lines of the coils and burn wires must; give the switch a latch, or put it on an expander");
            }
        }
    }

    private void checkChips(FlightConfig config) {
        Wiring wiring = config.devices().wiring();
        wiring.expanders().forEach((name, address) -> claim(address, "gpio." + name + ".i2c_address"));
        wiring.pwm().ifPresent(pwm -> claim(pwm.address(), "pwm.i2c_address"));
        if (config.deployment().buses().get("i2c") instanceof ReleaseWiring.Expander expander) {
            claim(expander.address(), "deployment.i2c.i2c_address");
        }
        for (DriverConfig driver : config.devices().drivers().values()) {
            driver.claims().forEach(claim -> claim(claim.thing(), claim.key()));
        }
    }

    private void claim(Object thing, String key) {
        String owner = owners.putIfAbsent(thing.toString(), key);
        if (owner != null) {
            fault(
                    key,
                    owner.equals(key)
                            ? "names " + thing + " twice"
                            : "names " + thing + ", which is also used by " + owner);
        }
    }

    private void fault(String key, String words) {
        String last = key.substring(key.lastIndexOf('.') + 1);
        if (table(key).sound(last)) {
            table(key).fault(last, words);
        }
    }

    private Section table(String key) {
        return tableOf(root, key);
    }

    /** Returns the table that holds a key, given by its whole name. */
    public static Section tableOf(Section root, String key) {
        Section table = root;
        for (String name : key.substring(0, key.lastIndexOf('.')).split("\\.", -1)) {
            table = table.table(name);
        }
        return table;
    }
}
