package spindle.emulator.internal.firmware;

import java.util.List;
import java.util.function.IntUnaryOperator;

/** An RW3's flash, RAM and special function registers (RW3 ICD 10.9, 11.1). */
final class Rw3Memory implements MemoryMap {
    static final long STORED_PARAMETERS = 0xFA00;

    private static final int APPLICATION = 0x2000;
    private static final int FACTORY_APPLICATION_END = 0xC000;
    private static final int EXTENDED_PROGRAM = 0x1_0000;
    private static final int UPPER_BOOTLOADER = 0x1_FA00;
    private static final int FLASH_BYTES = 0x1_FC00;
    private static final int BLOCK = 512;
    private static final int BLOCK_LIFE_CYCLES = 20_000;
    private static final int ERASED = 0xFF;

    private static final long BLOCK_WRITE_NANOS = 25_000_000;
    private static final long BOOTLOADER_CRC_BYTE_NANOS = 24_000;
    private static final long APPLICATION_CRC_BYTE_NANOS = 8_000;

    private final Chip chip;
    private final Region flash = new Region(0, FLASH_BYTES - 1, Rw3Memory::factoryFlash);
    private final List<Region> regions = List.of(
            flash,
            Region.zeroed(0x0100_0000L, 0x0100_00FFL),
            Region.zeroed(0x0200_0000L, 0x0200_1FFFL),
            Region.zeroed(0x0300_0080L, 0x0300_00FFL),
            Region.zeroed(0x030C_0080L, 0x030C_00FFL),
            Region.zeroed(0x030F_0080L, 0x030F_00FFL),
            Region.zeroed(0x0310_0080L, 0x0310_00FFL));
    private final int[] cycles = new int[FLASH_BYTES / BLOCK];

    Rw3Memory(Chip chip) {
        this.chip = chip;
    }

    private static int factoryFlash(int offset) {
        return offset < FACTORY_APPLICATION_END || offset >= UPPER_BOOTLOADER ? Region.code(offset) : ERASED;
    }

    void clearRam() {
        regions.subList(1, regions.size()).forEach(Region::clear);
    }

    @Override
    public Outcome check(Access access, long address, long count) {
        Region region = Region.at(regions, address);
        if (region == null || !region.contains(address, count) || (access == Access.POKE && count > BLOCK)) {
            return Outcome.NACK;
        }
        if (!flash.contains(address)) {
            return Outcome.ACK;
        }
        boolean bootloaderMemory = address < APPLICATION || address + count > UPPER_BOOTLOADER;
        boolean refused = access == Access.POKE
                ? bootloaderMemory || chip.inApplication()
                : bootloaderMemory && chip.inApplication();
        return refused ? Outcome.NACK : Outcome.ACK;
    }

    @Override
    public long nanosFor(Access access, long address, long count) {
        if (access == Access.CRC) {
            return count * (chip.inApplication() ? APPLICATION_CRC_BYTE_NANOS : BOOTLOADER_CRC_BYTE_NANOS);
        }
        boolean burns = access == Access.POKE && flash.contains(address);
        return burns ? (block(address + count - 1) - block(address) + 1) * BLOCK_WRITE_NANOS : 0;
    }

    @Override
    public int read(long address) {
        Region region = Region.at(regions, address);
        return region == null ? 0 : region.read(address);
    }

    /** A block that is past its life no longer erases, so its bits can only fall. */
    @Override
    public void write(long address, int count, IntUnaryOperator bytes) {
        Region region = Region.at(regions, address);
        if (region == null) {
            return;
        }
        boolean burns = flash.contains(address);
        for (int block = block(address); burns && block <= block(address + count - 1); block++) {
            cycles[block]++;
        }
        for (int i = 0; i < count; i++) {
            boolean worn = burns && cycles[block(address + i)] > BLOCK_LIFE_CYCLES;
            region.write(address + i, bytes.applyAsInt(i) & (worn ? region.read(address + i) : ERASED));
        }
    }

    boolean isProgramMemory(long address) {
        return (address >= APPLICATION && address < STORED_PARAMETERS)
                || (address >= EXTENDED_PROGRAM && address < UPPER_BOOTLOADER);
    }

    boolean isErased(long address) {
        return flash.readU32(address) == 0xFFFF_FFFFL;
    }

    int writeCycles(long address) {
        return flash.contains(address) ? cycles[block(address)] : 0;
    }

    private static int block(long address) {
        return (int) (address / BLOCK);
    }
}
