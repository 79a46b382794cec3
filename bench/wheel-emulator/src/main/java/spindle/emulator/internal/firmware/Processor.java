package spindle.emulator.internal.firmware;

import spindle.emulator.internal.firmware.Chip.State;
import spindle.emulator.internal.nsp.LinkEvent;
import spindle.emulator.internal.nsp.Message;
import spindle.emulator.internal.nsp.Port;
import spindle.emulator.internal.nsp.Reply;
import spindle.emulator.internal.physics.Mechanism;
import spindle.emulator.internal.physics.Noise;

/** A wheel's processor through power, resets and control frames, and the message layer that transports talk to. */
public final class Processor {
    private static final long TURNAROUND_NANOS = 20_000;

    private final Chip chip;
    private final Mechanism mechanism;
    private final Addressing addressing;
    private final Firmware firmware;
    private final Application application;
    private final FileCommands files;
    private final Commands commands;
    private final Reply reply = new Reply();
    private long nextFrameNanos;
    private long stalledUntilNanos;
    private long readyNanos;
    private long bootNanos;
    private boolean switchedOn = true;
    private boolean supplySinks = true;
    private int resets;

    public Processor(Family family, String model, int address, Mechanism mechanism, Noise noise, boolean can) {
        this.mechanism = mechanism;
        chip = new Chip(family, mechanism, noise);
        addressing = new Addressing(family, address, can);
        firmware = family == Family.RW3 ? new Rw3Firmware(chip) : new Rw4Firmware(chip);
        application = firmware.application();
        files = new FileCommands(chip.edac, application);
        commands = new Commands(chip, firmware, files, model);
        nextFrameNanos = application.frameNanos;
    }

    public long nanos() {
        return chip.nowNanos;
    }

    /** Runs every control frame up to the given time. An earlier time than the present does nothing. */
    public void advanceTo(long nanos) {
        while (nextFrameNanos <= nanos) {
            chip.nowNanos = nextFrameNanos;
            nextFrameNanos += application.frameNanos;
            mechanism.stepTo(chip.nowNanos);
            if (chip.inApplication()) {
                frame();
            }
        }
        chip.nowNanos = Math.max(chip.nowNanos, nanos);
        mechanism.approach(chip.nowNanos);
    }

    private void frame() {
        if (chip.nowNanos < stalledUntilNanos) {
            chip.edac.count(Edac.CONTROL_OVERFLOW, 1);
            return;
        }
        application.frame();
        if (!supplySinks && mechanism.watts() < 0) {
            // The bus rises to the overvoltage limit, which stops an RW4's converter and pulls an RW3's reset.
            chip.dueReset = chip.family == Family.RW3 ? ResetCause.PIN : ResetCause.POWER;
        }
        if (chip.state == State.HUNG) {
            hang();
        }
        resetIfDue();
    }

    /** Returns whether the processor is watching the port at all. */
    public boolean listensOn(Port port) {
        return running() && chip.nowNanos >= readyNanos && addressing.monitors(port);
    }

    /** Returns the longest data field that the running program takes. */
    public int maxData() {
        return firmware.maxData();
    }

    public void count(Port port, LinkEvent event) {
        chip.count(port, event);
    }

    /** Handles a sound message that has just arrived on a port. One for another unit gets an empty reply. */
    public Reply receive(Port port, Message command) {
        int address = command.destination();
        reply.begin(
                command, port == Port.CAN_0 ? port : addressing.telemetryPort(address), maxData(), TURNAROUND_NANOS);
        if (!listensOn(port) || !addressing.accepts(port, address)) {
            reply.withhold();
            return reply;
        }
        chip.count(port, LinkEvent.INCOMING);
        boolean wasInApplication = chip.inApplication();
        Outcome outcome = commands.execute(port, command, reply);
        if (outcome == Outcome.NACK) {
            reply.refuse(command);
        } else if (outcome == Outcome.HARDFAULT) {
            chip.dueReset = ResetCause.HARDFAULT;
        }
        boolean polled = (command.control() & Message.POLL_FINAL) != 0;
        if (polled && outcome != Outcome.HARDFAULT && firmware.canTransmit(reply.port())) {
            chip.count(reply.port(), LinkEvent.OUTGOING);
        } else {
            reply.withhold();
        }
        if (reply.delayNanos() > application.frameNanos) {
            stalledUntilNanos = chip.nowNanos + reply.delayNanos();
        }
        if (chip.inApplication() && !wasInApplication) {
            readyNanos = chip.nowNanos + bootNanos;
            if (chip.family == Family.RW3) {
                addressing.freeze(address, port);
            }
        }
        resetIfDue();
        return reply;
    }

    private void resetIfDue() {
        if (chip.dueReset != null) {
            reset(chip.dueReset);
        }
    }

    /** Resets the processor, if it has power. */
    public void reset(ResetCause cause) {
        chip.dueReset = null;
        if (chip.state == State.OFF) {
            return;
        }
        boolean applicationRan = chip.state != State.BOOTLOADER;
        enter(State.BOOTLOADER);
        resets++;
        chip.lastReset = cause;
        chip.resetNanos = chip.nowNanos;
        chip.resetsSincePowerOn = cause == ResetCause.POWER ? 0 : chip.resetsSincePowerOn + 1;
        stalledUntilNanos = 0;
        readyNanos = chip.nowNanos + bootNanos;
        addressing.latch();
        firmware.reset(cause, applicationRan);
    }

    /** Stops a running application dead, as HALT does. The watchdog, if it is on, bites within 0.2 ms. */
    public void hang() {
        if (chip.state == State.APPLICATION || chip.state == State.HUNG) {
            enter(State.HUNG);
            if (firmware.watchdogEnabled()) {
                reset(ResetCause.WATCHDOG);
            }
        }
    }

    private void enter(State state) {
        mechanism.stepTo(chip.nowNanos);
        mechanism.motor().coast();
        mechanism.setPowered(state != State.OFF);
        chip.state = state;
    }

    public void setSwitchedOn(boolean on) {
        switchedOn = on;
        setSupplyVolts(mechanism.motor().supplyVolts());
    }

    public void setSupplyVolts(double volts) {
        mechanism.stepTo(chip.nowNanos);
        mechanism.motor().setSupplyVolts(volts);
        if (!switchedOn || !firmware.runsOn(volts)) {
            enter(State.OFF);
        } else if (chip.state == State.OFF) {
            enter(State.BOOTLOADER);
            reset(ResetCause.POWER);
        }
    }

    /** Says whether the supply can take current back from a braking wheel. */
    public void setSupplySinks(boolean sinks) {
        supplySinks = sinks;
    }

    /** Sets how long the processor hears nothing after a reset or a start of the application. */
    public void setBootNanos(long nanos) {
        bootNanos = nanos;
    }

    /** Makes the application acknowledge writes without storing them. */
    public void setIgnoringWrites(boolean ignoring) {
        files.setIgnoringWrites(ignoring);
    }

    /** Suffers a single-event upset. */
    public void upset(boolean programRam, boolean multiBit) {
        firmware.upset(programRam, multiBit);
        resetIfDue();
    }

    /** Returns whether some program is running and could finish a reply. */
    public boolean running() {
        return chip.state == State.BOOTLOADER || chip.inApplication();
    }

    public int resets() {
        return resets;
    }

    public int flashWriteCycles(long address) {
        return firmware.writeCycles(address);
    }

    public Addressing addressing() {
        return addressing;
    }
}
