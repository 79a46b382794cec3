package spindle.emulator.internal.firmware;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import spindle.emulator.internal.nsp.Port;

/** An RW4's RAM, FRAM and registers, and the loading of application images (RW4 ICD 12.2). */
final class Rw4Memory implements MemoryMap {
    /** How an INIT with an address ends. */
    enum Launch {
        RUNS,
        LOADED_ONLY,
        FAULTS,
        REFUSED
    }

    static final long STORED_PARAMETERS = 0x2007_F800L;

    private static final int BOOTLOADER_BYTES = 0x4000;
    private static final int FACTORY_IMAGE_OFFSET = 0x1_0000;
    /** RAM target, length and start address. */
    private static final int[] FACTORY_HEADER = {0x1_0000, 0x4000, 0x1_0001};

    private static final int HEADER_BYTES = 12;
    private static final long FRAM_POWER_UP_NANOS = 1_000_000;
    /** With the power-up, 340 ms for a whole chip (RW4 ICD 11.10). */
    private static final long FRAM_BYTE_NANOS = 1293;

    private static final long RAM_CRC_BYTE_NANOS = 300;
    private static final int OSCILLOSCOPE_PIN_FUNCTION = 0x6200;

    private final Region programRam = new Region(0x0000_0000L, 0x0001_FFFFL, Rw4Memory::bootloader);
    private final Region dataRam = Region.zeroed(0x1000_0000L, 0x1000_7FFFL);
    private final Region bootFram = new Region(0x2000_0000L, 0x2003_FFFFL, Rw4Memory::bootloader);
    private final Region userFram = new Region(0x2004_0000L, 0x2007_FFFFL, Rw4Memory::factoryImage);
    private final Region peripherals = Region.zeroed(0x4000_0000L, 0x400F_FFFFL);
    private final Region coreRegisters = Region.zeroed(0xE000_0000L, 0xE00F_FFFFL);
    private final List<Region> regions = List.of(programRam, dataRam, bootFram, userFram, peripherals, coreRegisters);
    /** The bytes of RAM that were loaded since the last reset, and so may hold a program. */
    private final BitSet loaded = new BitSet();

    private final Rw4Ecc ecc;
    private long faultAddress;

    Rw4Memory(Rw4Ecc ecc) {
        this.ecc = ecc;
    }

    private static int bootloader(int offset) {
        return offset < BOOTLOADER_BYTES ? Region.code(offset) : 0;
    }

    private static int factoryImage(int offset) {
        int index = offset - FACTORY_IMAGE_OFFSET;
        if (index < 0 || index >= HEADER_BYTES + FACTORY_HEADER[1]) {
            return 0;
        }
        return index < HEADER_BYTES ? FACTORY_HEADER[index / 4] >> (8 * (index % 4)) : Region.code(offset);
    }

    void reset(ResetCause cause) {
        programRam.clear();
        peripherals.clear();
        coreRegisters.clear();
        loaded.clear();
        if (cause == ResetCause.POWER) {
            dataRam.clear();
        }
    }

    @Override
    public Outcome check(Access access, long address, long count) {
        long last = address + count - 1;
        if (bootFram.contains(address) && last > bootFram.last()) {
            return Outcome.NACK;
        }
        boolean aligned = count == 1 || (count == 2 && address % 2 == 0) || (count % 4 == 0 && address % 4 == 0);
        if (access != Access.CRC && !inFram(address) && !aligned) {
            return Outcome.NACK;
        }
        Region region = regionAt(address);
        if (region == null || last > region.last()) {
            faultAddress = region == null ? address : region.last() + 1;
            return Outcome.HARDFAULT;
        }
        return Outcome.ACK;
    }

    @Override
    public long nanosFor(Access access, long address, long count) {
        if (inFram(address)) {
            return FRAM_POWER_UP_NANOS + count * FRAM_BYTE_NANOS;
        }
        return access == Access.CRC ? count * RAM_CRC_BYTE_NANOS : 0;
    }

    @Override
    public int read(long address) {
        Region region = regionAt(address);
        return region == null ? 0 : region.read(address);
    }

    @Override
    public void write(long address, int count, IntUnaryOperator bytes) {
        Region region = regionAt(address);
        if (region == null || bootFram.contains(address)) {
            return;
        }
        boolean ram = inRam(address, count);
        for (int i = 0; i < count; i++) {
            int value = bytes.applyAsInt(i);
            boolean trapWord = ram && address + i > region.last() - 4;
            region.write(address + i, trapWord ? ecc.trap(programRam.contains(address), value) : value);
        }
        if (ram) {
            loaded.set(ramIndex(address), ramIndex(address) + count);
        }
    }

    /** Does what INIT does with an address (RW4 ICD 11.6, 12.2.5). */
    Launch launch(long address) {
        if (inRam(address, 1)) {
            return branch(address);
        }
        Region fram = bootFram.contains(address) ? bootFram : userFram;
        if (!fram.contains(address)) {
            return Launch.REFUSED;
        }
        faultAddress = address;
        if (!fram.contains(address, HEADER_BYTES)) {
            return Launch.FAULTS;
        }
        long target = fram.readU32(address);
        long length = fram.readU32(address + 4);
        long start = fram.readU32(address + 8);
        if (length == 0 || !fram.contains(address + HEADER_BYTES, length) || !inRam(target, length)) {
            return Launch.FAULTS;
        }
        write(target, (int) length, i -> fram.read(address + HEADER_BYTES + i));
        return start == 0 ? Launch.LOADED_ONLY : branch(start);
    }

    private Launch branch(long address) {
        faultAddress = address;
        // Bit 0 of a branch address selects the instruction set.
        if (inRam(address, 1) && loaded.get(ramIndex(address & ~1))) {
            return Launch.RUNS;
        }
        // What a reset copied into program RAM is a program too: the bootloader itself.
        return address < BOOTLOADER_BYTES ? Launch.LOADED_ONLY : Launch.FAULTS;
    }

    /** Returns whether the port's driver was handed to the virtual oscilloscope (RW4 ICD 13.1). */
    boolean showsWaveform(Port port) {
        return peripherals.readU32(port == Port.RS485_0 ? 0x4000_207CL : 0x4000_206CL) == OSCILLOSCOPE_PIN_FUNCTION;
    }

    /** Returns the address behind the last hard fault. */
    int faultAddress() {
        return (int) faultAddress;
    }

    private boolean inFram(long address) {
        return bootFram.contains(address) || userFram.contains(address);
    }

    private boolean inRam(long address, long count) {
        return programRam.contains(address, count) || dataRam.contains(address, count);
    }

    private int ramIndex(long address) {
        return (int) (programRam.contains(address) ? address : programRam.last() + 1 + (address & 0xFFFF));
    }

    private @Nullable Region regionAt(long address) {
        return Region.at(regions, address);
    }
}
