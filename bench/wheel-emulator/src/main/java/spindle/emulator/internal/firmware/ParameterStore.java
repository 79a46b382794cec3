package spindle.emulator.internal.firmware;

/** The copy of EDAC memory that STORE_FILES leaves in non-volatile memory. */
record ParameterStore(MemoryMap memory, long address, Family family) {
    private static final int ERASED = 0xFF;

    void save(Edac edac) {
        memory.write(address, Edac.SIZE, edac::u8);
    }

    void erase() {
        memory.write(address, Edac.SIZE, index -> ERASED);
    }

    /** Loads the copy if there is one. A copy is known by the mode that made it. */
    boolean load(Edac edac) {
        if (memory.read(address + Edac.MODE) != Mode.STORE_FILES.number(family)) {
            return false;
        }
        for (int i = 0; i < Edac.SIZE; i++) {
            edac.setU8(i, memory.read(address + i));
        }
        return true;
    }
}
