package spindle.flatsat.internal.bench;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import spindle.app.internal.config.DeviceConfig.Device;
import spindle.app.internal.config.DriverConfig;
import spindle.app.internal.config.FlightConfig;
import spindle.app.internal.config.PinName;
import spindle.app.internal.config.RadioConfig;
import spindle.app.internal.config.ReleaseWiring;
import spindle.app.internal.config.WiringPlan;
import spindle.app.internal.host.Hardware;
import spindle.flatsat.internal.board.Models;
import spindle.flatsat.internal.board.SimulatedBoard;
import spindle.flatsat.internal.board.SimulatedLines;
import spindle.flatsat.internal.chip.Pca9539Model;
import spindle.flatsat.internal.chip.Pca9685Model;
import spindle.flatsat.internal.physics.Plant;

/** The board that the computers share: it wires the configuration's lines and chips to the other rigs, and installs the models. */
final class BoardRig {
    private final Bench bench;
    private final SimulatedBoard board;
    private final SimulatedLines lines;
    private final WorldRig world;
    private final Models models;
    private final Map<Integer, Hardware> byNode = new TreeMap<>();
    private final Set<String> asserted = new HashSet<>();

    /** With real devices in use, the chips behind the drivers need no models. */
    BoardRig(Bench bench, boolean realDevices) throws IOException {
        this.bench = bench;
        board = new SimulatedBoard(bench::nanos);
        lines = board.lines();
        world = new WorldRig(bench, board);
        models = new Models(board, bench.configuration());
        connectLines(bench.config());
        if (!realDevices) {
            attachChips(bench.config());
        }
        WiringPlan.pins(bench.config()).forEach(lines::bind);
        models.installFreeStanding(world);
    }

    /** Returns the drivers of a new start of the flight program, which know nothing of the last one. */
    Hardware start(int node) {
        Hardware hardware = new Hardware(bench.config(), board);
        byNode.put(node, hardware);
        return hardware;
    }

    SimulatedBoard board() {
        return board;
    }

    WorldRig world() {
        return world;
    }

    Map<String, DoubleSupplier> truth() {
        return models.truth();
    }

    /** Begins a step. A driver that has thrown an unchecked exception ends the run, so that no test passes with it. */
    void step() throws IOException {
        for (Hardware hardware : byNode.values()) {
            Optional<String> defect = hardware.driverDefect();
            if (defect.isPresent()) {
                throw new IOException(defect.get());
            }
        }
        models.step(Plant.STEP_SECONDS);
    }

    void offerSenseLines(FaultCatalogue faults) {
        for (String line : List.of("umbilical", "charger")) {
            faults.add(
                    line,
                    "",
                    words -> new Fault(() -> asserted.add(line + ".pin"), () -> asserted.remove(line + ".pin")));
        }
    }

    void offer(FaultCatalogue faults) {
        if (!board.chips().isEmpty()) {
            faults.add("chip-silent", "CHIP", words -> Fault.flag(chip(words), SimulatedBoard.Attached::silence));
            faults.add("chip-reset", "CHIP", words -> Fault.once(chip(words)::reset));
        }
        models.faults().forEach((name, fault) -> {
            boolean plain = Double.isNaN(fault.fallback());
            faults.add(name, plain ? "" : "[NUMBER]", words -> {
                double number = plain ? 0 : words.number(fault.min(), fault.max(), fault.fallback());
                return new Fault(() -> fault.inject().accept(number), fault.heal());
            });
        });
    }

    private SimulatedBoard.Attached chip(Words words) {
        return requireNonNull(
                board.chips().get(words.choice(List.copyOf(board.chips().keySet()))));
    }

    private void connectLines(FlightConfig config) {
        for (PinName pin : config.wheels().switches().values()) {
            lines.connect(pin, SimulatedLines.Idle.LATCHED, bench.wheels().powerSwitch(pin, bench::nanos));
        }
        config.survival()
                .watchdogPin()
                .ifPresent(pin -> lines.connect(
                        pin,
                        SimulatedLines.Idle.LATCHED,
                        level -> bench.running().ifPresent(Computer::pulse)));
        config.radio()
                .flatMap(RadioConfig::key)
                .ifPresent(pin -> lines.connect(
                        pin, SimulatedLines.Idle.RELEASED, bench.radio().orElseThrow()::key));
        Stream.of(config.deployment().umbilical(), config.deployment().charger())
                .flatMap(Optional::stream)
                .forEach(pin -> lines.feed(pin, () -> asserted.contains(pin.key())));
    }

    private void attachChips(FlightConfig config) throws IOException {
        for (Map.Entry<Device, DriverConfig> each : config.devices().drivers().entrySet()) {
            if (each.getValue().driver().isPresent() && !each.getValue().usesPwm()) {
                models.installChip(
                        each.getKey().key(),
                        each.getValue(),
                        world,
                        () -> bench.sensors().missing(each.getKey()));
            }
        }
        config.devices()
                .wiring()
                .expanders()
                .forEach((name, address) ->
                        board.attach("gpio." + name, address, new Pca9539Model(lines.expander(name)), () -> false));
        config.devices().pwm().ifPresent(pwm -> attachPwm(pwm, config.devices().drivers()));
        config.deployment().buses().forEach((name, wiring) -> {
            if (wiring instanceof ReleaseWiring.Expander expander) {
                attachRelease(name, expander, bench.release().bus(name));
            } else if (wiring instanceof ReleaseWiring.Pins pins) {
                connectRelease(pins, bench.release().bus(name));
            }
        });
    }

    private void attachPwm(spindle.app.internal.config.Wiring.Pwm pwm, Map<Device, DriverConfig> drivers) {
        int[] coils = channels(drivers.get(Device.COILS));
        int[] phases = channels(drivers.get(Device.FERROFLUID));
        Pca9685Model chip = new Pca9685Model(outputs -> {
            if (coils.length > 0) {
                double[] duty = bridges(outputs, coils);
                bench.coils().drive(duty[0], duty[1], duty[2]);
            }
            if (phases.length > 0) {
                bench.ferrofluid().drive(bridges(outputs, phases));
            }
        });
        board.attach("pwm", pwm.address(), chip, () -> false);
        lines.connect(pwm.outputEnable(), SimulatedLines.Idle.ASSERTED, chip::outputEnable);
    }

    private static int[] channels(@Nullable DriverConfig driver) {
        return driver != null && driver.usesPwm() && driver.values().get("channels") instanceof List<?> pairs
                ? pairs.stream()
                        .flatMap(pair -> ((List<?>) pair).stream())
                        .mapToInt(n -> ((Double) n).intValue())
                        .toArray()
                : new int[0];
    }

    private static double[] bridges(Pca9685Model chip, int[] channels) {
        double[] duties = new double[channels.length / 2];
        Arrays.setAll(duties, i -> chip.duty(channels[2 * i]) - chip.duty(channels[2 * i + 1]));
        return duties;
    }

    private void attachRelease(String name, ReleaseWiring.Expander wiring, ReleaseRig.Bus wires) {
        Pca9539Model chip = new Pca9539Model(new Pca9539Model.Pins() {
            @Override
            public void drive(int outputs, int levels) throws IOException {
                wires.burn((outputs & levels) >> 8);
            }

            @Override
            public int sense() throws IOException {
                return wires.sense();
            }

            @Override
            public void reset() {
                wires.reset();
            }
        });
        chip.resetPin(false);
        board.attach("deployment." + name, wiring.address(), chip, () -> chip.inReset() || wires.dead);
        lines.connect(wiring.reset(), SimulatedLines.Idle.RELEASED, chip::resetPin);
    }

    /* A line has no register to latch in, so on a faulty bus a wire that is switched off fails, but does go off. */
    private void connectRelease(ReleaseWiring.Pins pins, ReleaseRig.Bus wires) {
        for (int item = 0; item < pins.wires().size(); item++) {
            int bit = 1 << item;
            lines.connect(pins.wires().get(item), SimulatedLines.Idle.RELEASED, on -> {
                try {
                    wires.burn(on ? wires.outputs | bit : wires.outputs & ~bit);
                } finally {
                    wires.outputs &= on ? ~0 : ~bit;
                }
            });
            if (!pins.sensors().isEmpty()) {
                lines.feed(pins.sensors().get(item), () -> (wires.sense() & bit) != 0);
            }
        }
    }
}
