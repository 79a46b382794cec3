package spindle.emulator.internal;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import spindle.emulator.internal.firmware.Addressing;
import spindle.emulator.internal.firmware.Family;
import spindle.emulator.internal.firmware.Processor;
import spindle.emulator.internal.firmware.ResetCause;
import spindle.emulator.internal.nsp.Port;
import spindle.emulator.internal.physics.Heat;
import spindle.emulator.internal.physics.Mechanism;
import spindle.emulator.internal.physics.Motor;
import spindle.emulator.internal.physics.Noise;

/**
 * One reaction wheel, freshly powered at time 0 and in its bootloader. Hosts reach it through an {@link EmulatedBus};
 * the methods here belong to the world around it, and act at the time it was last advanced to.
 */
public final class EmulatedWheel {
    private static final double MAX_RAD_PER_SEC = 5000;

    private enum Ram {
        DATA,
        PROGRAM
    }

    private final double ratedRadPerSec;
    private final Mechanism mechanism;
    private final Processor processor;
    private final @Nullable WheelCan can;
    private boolean canWired;
    private final Map<Port, WheelUart> uarts = new EnumMap<>(Port.class);

    /**
     * Builds a wheel whose straps give it the address. One outside the family's default scheme makes a special order,
     * which answers at that address alone, on port 0.
     */
    public EmulatedWheel(EmulatedModel model, int address, long seed) {
        this(model, model == EmulatedModel.RW3_006 ? Family.RW3 : Family.RW4, address, seed, false);
    }

    private EmulatedWheel(EmulatedModel model, Family family, int address, long seed, boolean withCan) {
        if (address <= 0 || address > 0xFF || address == 0xC0 || address == 0xDB) {
            throw new IllegalArgumentException(
                    String.format("0x%02X is not an NSP address; use 0x01 to 0xFF, except for 0xC0 and 0xDB", address));
        }
        Noise noise = new Noise(new Noise(seed).bits(address));
        ratedRadPerSec = model.mechanics().limitRadPerSec();
        mechanism = new Mechanism(model.mechanics(), noise);
        processor = new Processor(family, model.toString(), address, mechanism, noise, withCan);
        can = withCan ? new WheelCan(processor) : null;
        for (Port port : List.of(Port.RS485_0, Port.RS485_1)) {
            uarts.put(port, new WheelUart(port, processor, this::uart));
        }
    }

    /** Builds an RW4 with electronics 3A or newer. */
    public static EmulatedWheel with3aElectronics(EmulatedModel model, int address, long seed) {
        if (model == EmulatedModel.RW3_006) {
            throw new IllegalArgumentException("the " + model + " has no 3A electronics; only an RW4 does");
        }
        return new EmulatedWheel(model, Family.RW4_3A, address, seed, false);
    }

    /** Runs the wheel up to the given time. An earlier time than it has reached does nothing. */
    public void advanceTo(long nanos) {
        processor.advanceTo(nanos);
    }

    /** Returns the rotor's true speed. */
    public double speedRadPerSec() {
        return mechanism.radPerSecAt(processor.nanos());
    }

    /** Returns the factory's speed limit. */
    public double ratedRadPerSec() {
        return ratedRadPerSec;
    }

    /** Returns the rotor's true inertia, whatever the INERTIA file says. */
    public double inertiaKgM2() {
        return mechanism.mechanics().inertiaKgM2();
    }

    /** Returns the power taken from the supply; negative in regenerative braking. */
    public double powerWatts() {
        return mechanism.watts();
    }

    /** Sets the rotor's speed, as an initial condition. */
    public void spinAt(double radPerSec) {
        if (Double.isNaN(radPerSec) || Math.abs(radPerSec) > MAX_RAD_PER_SEC) {
            throw new IllegalArgumentException(
                    "a rotor cannot spin at " + radPerSec + " rad/s; stay within " + MAX_RAD_PER_SEC + " either way");
        }
        mechanism.stepTo(processor.nanos());
        mechanism.spinAt(radPerSec);
    }

    /** Works the wheel's power switch. Without power the rotor coasts. */
    public void setPowered(boolean powered) {
        int resetsBefore = resets();
        processor.setSwitchedOn(powered);
        cutRepliesIfStopped(resetsBefore);
    }

    /** Returns the number of resets of any cause since construction. Each later power-up is one. */
    public int resets() {
        return processor.resets();
    }

    /** Returns how often the RW3 flash block around an address has been written; 0 for any other memory. */
    public int flashWriteCycles(long address) {
        return processor.flashWriteCycles(address);
    }

    /** Returns whether the address is one of this wheel's, on any port, while its straps are sound. */
    public boolean hasAddress(int address) {
        return addressing().owns(address);
    }

    /** Returns the address at which a second bus reaches this wheel, when the first uses the given two-wire one. */
    public int addressOnOtherPort(int address) {
        return addressing().onOtherPort(address);
    }

    /** Injects the {@link WheelFault} of that name. */
    public void inject(String fault, String... arguments) {
        inject(WheelFault.named(fault), arguments);
    }

    /**
     * Injects a fault. Those that are not one event last until healed, through resets and power cycles.
     *
     * @throws IllegalArgumentException if the arguments do not fit the fault; nothing has changed then
     */
    public void inject(WheelFault fault, String... arguments) {
        FaultWords words = fault.read(arguments);
        int resetsBefore = resets();
        mechanism.stepTo(processor.nanos());
        switch (fault) {
            case RESET -> processor.reset(words.choice(0, "reset cause", ResetCause.PIN));
            case HANG -> processor.hang();
            case SEIZE -> mechanism.rotor().setSeized(true);
            case SILENT -> {
                if (words.integer(0, 1, 0, 1) == 1) {
                    silenceCan(true);
                }
                if (words.has(0)) {
                    uart(words.integer(0, 0, 0, 1) == 0 ? Port.RS485_0 : Port.RS485_1)
                            .setSilent(true);
                } else {
                    uarts.values().forEach(uart -> uart.setSilent(true));
                }
            }
            case STRAP -> addressing().breakStrap(words.integer(0, 0, 0, 2));
            case FRICTION -> mechanism.rotor().setExtraFriction(words.number(0, 0.002, 0, 1), words.number(1, 0, 0, 1));
            case OVERHEAT -> mechanism.heat().setWindingFloorCelsius(words.number(0, 130, 0, 300));
            case AMBIENT -> mechanism.heat().setInterfaceCelsius(words.number(0, -45, -100, 200));
            case HALL -> mechanism.hall().setBroken(true);
            case HALL_SKIP -> mechanism.hall().skip();
            case SEU -> processor.upset(words.choice(1, "RAM", Ram.DATA) == Ram.PROGRAM, words.integer(0, 1, 1, 2) > 1);
            case IGNORE -> processor.setIgnoringWrites(true);
            case SUPPLY -> processor.setSupplyVolts(words.number(0, 0, 0, 65));
            case NO_SINK -> processor.setSupplySinks(false);
            case SLOW_BOOT -> processor.setBootNanos(words.nanos(0, 380));
        }
        cutRepliesIfStopped(resetsBefore);
    }

    /** Takes a fault's cause away. What it left behind stays: a latched flag, a count, an address until the next reset. */
    public void heal(WheelFault fault) {
        mechanism.stepTo(processor.nanos());
        switch (fault) {
            case RESET, HANG, HALL_SKIP, SEU -> {}
            case SEIZE -> mechanism.rotor().setSeized(false);
            case SILENT -> {
                uarts.values().forEach(uart -> uart.setSilent(false));
                silenceCan(false);
            }
            case STRAP -> addressing().repairStraps();
            case FRICTION -> mechanism.rotor().setExtraFriction(0, 0);
            case OVERHEAT -> mechanism.heat().setWindingFloorCelsius(Double.NEGATIVE_INFINITY);
            case AMBIENT -> mechanism.heat().setInterfaceCelsius(Heat.ROOM_CELSIUS);
            case HALL -> mechanism.hall().setBroken(false);
            case IGNORE -> processor.setIgnoringWrites(false);
            case SUPPLY -> processor.setSupplyVolts(Motor.NOMINAL_SUPPLY_VOLTS);
            case NO_SINK -> processor.setSupplySinks(true);
            case SLOW_BOOT -> processor.setBootNanos(0);
        }
    }

    /** Heals every fault. */
    public void heal() {
        for (WheelFault fault : WheelFault.values()) {
            heal(fault);
        }
    }

    private void cutRepliesIfStopped(int resetsBefore) {
        if (resets() != resetsBefore || !processor.running()) {
            uarts.values().forEach(WheelUart::cutReply);
            if (can != null) {
                can.forget();
            }
        }
    }

    Addressing addressing() {
        return processor.addressing();
    }

    WheelUart uart(Port port) {
        return Objects.requireNonNull(uarts.get(port));
    }

    /** Builds an RW3 in its RS485+CAN configuration, whose straps give it 0x03 to 0x06 on both ports. */
    public static EmulatedWheel withCan(EmulatedModel model, int address, long seed) {
        if (model != EmulatedModel.RW3_006 || address > 0x7F) {
            throw new IllegalArgumentException(String.format(
                    "the %s at 0x%02X cannot be on CAN; use an RW3-0.06 at 0x01 to 0x7F", model, address));
        }
        return new EmulatedWheel(model, Family.RW3, address, seed, true);
    }

    WheelCan wireCan() {
        if (can == null || canWired) {
            throw new IllegalArgumentException("the wheel has no free CAN port; build it with one, and attach it once");
        }
        canWired = true;
        return can;
    }

    private void silenceCan(boolean silent) {
        if (can != null) {
            can.silent = silent;
            can.outgoing.removeIf(frame -> silent);
        }
    }
}
