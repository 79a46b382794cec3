package spindle.emulator.internal.firmware;

import spindle.emulator.internal.nsp.LinkEvent;
import spindle.emulator.internal.nsp.Message;
import spindle.emulator.internal.nsp.Port;

/** An RW3's start, resets and diagnostic channels (RW3 ICD 10.7, 11.2). */
final class Rw3Firmware implements Firmware {
    private static final int BOOTLOADER_MAX_DATA = 516;
    private static final int FIRST_COUNTER = 0x02;
    private static final int COUNTERS_PER_PORT = 5;
    private static final LinkEvent[] EVENTS = LinkEvent.values();
    private static final double LEAST_VOLTS = 3.5;

    private final Chip chip;
    private final Rw3Memory memory;
    private final Rw3Application application;

    Rw3Firmware(Chip chip) {
        this.chip = chip;
        memory = new Rw3Memory(chip);
        application = new Rw3Application(chip, new ParameterStore(memory, Rw3Memory.STORED_PARAMETERS, chip.family));
    }

    @Override
    public Application application() {
        return application;
    }

    @Override
    public MemoryMap memory() {
        return memory;
    }

    @Override
    public int maxData() {
        return chip.inApplication() ? Message.MAX_DATA : BOOTLOADER_MAX_DATA;
    }

    @Override
    public boolean runsOn(double supplyVolts) {
        return supplyVolts >= LEAST_VOLTS;
    }

    @Override
    public Outcome init(long address) {
        if (!memory.isProgramMemory(address)) {
            return Outcome.NACK;
        }
        if (memory.isErased(address)) {
            chip.dueReset = ResetCause.MEMORY;
        } else {
            chip.state = Chip.State.APPLICATION;
            chip.clearLinkCounts();
            application.start();
        }
        return Outcome.ACK;
    }

    @Override
    public void reset(ResetCause cause, boolean applicationRan) {
        chip.clearLinkCounts();
        if (cause == ResetCause.POWER) {
            memory.clearRam();
        }
    }

    @Override
    public Outcome diagnostic(Port port, Message command, Message reply) {
        int ports = chip.inApplication() ? 1 : 3;
        if (command.length() != 1 || command.u8(0) >= FIRST_COUNTER + ports * COUNTERS_PER_PORT) {
            return Outcome.NACK;
        }
        reply.put8(command.u8(0)).put32(channel(port, command.u8(0)));
        return Outcome.ACK;
    }

    private int channel(Port commandPort, int channel) {
        if (channel < FIRST_COUNTER) {
            return channel == 0 ? chip.lastReset.rw3Code : chip.resetsSincePowerOn;
        }
        Port port;
        switch ((channel - FIRST_COUNTER) / COUNTERS_PER_PORT) {
            case 0 -> port = chip.inApplication() ? commandPort : Port.RS485_0;
            case 1 -> port = Port.RS485_1;
            default -> port = Port.CAN_0;
        }
        LinkEvent event = EVENTS[(channel - FIRST_COUNTER) % COUNTERS_PER_PORT];
        // Commands lost while the processor was busy are an RW3's buffer overflows.
        return chip.counted(port, event == LinkEvent.FIFO_OVERFLOW ? LinkEvent.INCOMING_DISCARDED : event);
    }

    @Override
    public boolean watchdogEnabled() {
        return false;
    }

    @Override
    public boolean canTransmit(Port port) {
        return true;
    }

    @Override
    public void upset(boolean programRam, boolean multiBit) {
        application.upset();
    }

    @Override
    public int writeCycles(long address) {
        return memory.writeCycles(address);
    }
}
