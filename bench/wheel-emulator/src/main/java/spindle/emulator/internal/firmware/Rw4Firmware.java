package spindle.emulator.internal.firmware;

import spindle.emulator.internal.nsp.LinkEvent;
import spindle.emulator.internal.nsp.Message;
import spindle.emulator.internal.nsp.Port;

/** An RW4's start, resets and diagnostic channels (RW4 ICD 11.6, 12.3, 13.3). */
final class Rw4Firmware implements Firmware {
    private static final long LOCK_BOOTLOADER_FRAM = 0xDEAD_BEEFL;
    /** Reset pin, lockup, watchdog, hard fault and unknown: bit n stands for reset reason n. */
    private static final int RESTARTABLE = 0b1100_1110;
    /** The bootloader FRAM is write-protected, the user FRAM unlocked. */
    private static final int FRAM_STATUS = 0x40CC;

    private static final int THUMB_STATE = 0x0100_0000;
    private static final long ABSENT = Long.MIN_VALUE;
    private static final LinkEvent[] EVENTS = LinkEvent.values();
    private static final double TURN_ON_VOLTS = 20.7;
    private static final double TURN_OFF_VOLTS = 14.5;
    private static final double OVERVOLTAGE = 52.6;

    private final Chip chip;
    private final Rw4Ecc ecc;
    private final Rw4Memory memory;
    private final Rw4Application application;
    private long restartAddress;
    private int restartMask;
    private boolean faulted;
    private int faultAddress;

    Rw4Firmware(Chip chip) {
        this.chip = chip;
        ecc = new Rw4Ecc(chip);
        memory = new Rw4Memory(ecc);
        application = new Rw4Application(chip, new ParameterStore(memory, Rw4Memory.STORED_PARAMETERS, chip.family));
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
        return Message.MAX_DATA;
    }

    @Override
    public boolean runsOn(double supplyVolts) {
        double least = chip.state == Chip.State.OFF ? TURN_ON_VOLTS : TURN_OFF_VOLTS;
        return supplyVolts >= least && supplyVolts < OVERVOLTAGE;
    }

    @Override
    public Outcome init(long address) {
        Rw4Memory.Launch launch =
                address == LOCK_BOOTLOADER_FRAM ? Rw4Memory.Launch.LOADED_ONLY : memory.launch(address);
        if (launch == Rw4Memory.Launch.RUNS) {
            restartAddress = address;
            chip.state = Chip.State.APPLICATION;
            application.start();
        } else if (launch == Rw4Memory.Launch.FAULTS) {
            chip.dueReset = ResetCause.HARDFAULT;
        }
        return launch == Rw4Memory.Launch.REFUSED ? Outcome.NACK : Outcome.ACK;
    }

    @Override
    public void reset(ResetCause cause, boolean applicationRan) {
        boolean since3A = chip.family == Family.RW4_3A;
        if (applicationRan) {
            restartMask = chip.edac.u8(Rw4Application.RESTART_MASK);
        }
        if (cause == ResetCause.POWER || since3A) {
            chip.clearLinkCounts();
            ecc.clear();
            restartAddress = 0;
            restartMask = 0;
            faulted = false;
            faultAddress = 0;
        } else if (cause == ResetCause.HARDFAULT) {
            faulted = true;
            faultAddress = memory.faultAddress();
        }
        memory.reset(cause);
        boolean wanted = applicationRan && (restartMask & RESTARTABLE & (1 << cause.rw4Code)) != 0;
        if (wanted && memory.launch(restartAddress) == Rw4Memory.Launch.RUNS) {
            chip.state = Chip.State.APPLICATION;
            application.resume();
        }
    }

    @Override
    public Outcome diagnostic(Port port, Message command, Message reply) {
        if (command.length() == 0 || 5 * command.length() > Message.MAX_DATA) {
            return Outcome.NACK;
        }
        for (int i = 0; i < command.length(); i++) {
            long value = channel(command.u8(i));
            if (value == ABSENT) {
                return Outcome.NACK;
            }
            reply.put8(command.u8(i)).put32((int) value);
        }
        return Outcome.ACK;
    }

    private long channel(int channel) {
        if (channel >= 0x07 && channel <= 0x14) {
            return chip.counted(channel < 0x0E ? Port.RS485_0 : Port.RS485_1, EVENTS[(channel - 0x07) % 7]);
        }
        return switch (channel) {
            case 0x02 -> ecc.channel(false);
            case 0x03 -> ecc.channel(true);
            case 0x04 -> 0; // Bootloader retries.
            case 0x05 -> chip.noise.bits(0) >>> 44; // Serial number.
            case 0x06 -> FRAM_STATUS;
            default -> chip.family == Family.RW4_3A ? channelSince3A(channel) : channelBefore3A(channel);
        };
    }

    private long channelBefore3A(int channel) {
        return switch (channel) {
            case 0x00 -> chip.lastReset.rw4Code;
            case 0x01 -> chip.resetsSincePowerOn + 1;
            case 0x15 -> faultAddress; // Fault register R0.
            case 0x16, 0x17, 0x18, 0x19, 0x1A, 0x1B -> 0;
            case 0x1C -> faulted ? THUMB_STATE : 0;
            case 0x1D -> restartAddress;
            case 0x1E -> chip.inApplication() ? chip.edac.u8(Rw4Application.RESTART_MASK) : restartMask;
            default -> ABSENT;
        };
    }

    private long channelSince3A(int channel) {
        return switch (channel) {
            case 0x1F -> 0; // The second data RAM takes no upsets.
            case 0x21 -> (chip.nowNanos - chip.resetNanos) / 10_000_000;
            case 0x23 -> chip.counted(Port.RS485_0, LinkEvent.INCOMING);
            case 0x24 -> chip.counted(Port.RS485_0, LinkEvent.OUTGOING);
            case 0x28 -> chip.counted(Port.RS485_1, LinkEvent.INCOMING);
            case 0x29 -> chip.counted(Port.RS485_1, LinkEvent.OUTGOING);
            default -> ABSENT;
        };
    }

    @Override
    public boolean watchdogEnabled() {
        return (chip.edac.u8(Rw4Application.RESET_ENABLE) & Rw4Application.WATCHDOG_ENABLED) != 0;
    }

    @Override
    public boolean canTransmit(Port port) {
        return !memory.showsWaveform(port);
    }

    @Override
    public void upset(boolean programRam, boolean multiBit) {
        ecc.upset(programRam, multiBit);
    }

    @Override
    public int writeCycles(long address) {
        return 0;
    }
}
